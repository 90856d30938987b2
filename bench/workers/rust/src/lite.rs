//! ifc-lite-core finds records, and parses one when asked. It starts no threads, so we share the records out.

use crate::run::{Outcome, Run, room_for_records};
use ifc_lite_core::{EntityScanner, Token, parse_entity, step_encoding::decode_step_literal};
use std::hint::black_box;

fn find_records(run: &mut Run) -> Outcome<Vec<&'static [u8]>> {
    let bytes = run.read()?;
    let mut scanner = EntityScanner::new(bytes);
    let mut records = room_for_records(bytes);
    records.extend(std::iter::from_fn(|| scanner.next_entity()).map(|(_, _, from, to)| &bytes[from..to]));
    run.end_step("open");
    Ok(records)
}

/// The parser has converted the numbers already.
fn decode_values(tokens: &[Token]) -> usize {
    let decode = |token: &Token| match token {
        Token::List(members) | Token::TypedValue(_, members) => decode_values(members),
        Token::String(text) => {
            black_box(decode_step_literal(text));
            1
        }
        _ => 1,
    };
    tokens.iter().map(decode).sum()
}

pub fn open(mut run: Run) -> Outcome<()> {
    let records = find_records(&mut run)?;
    run.report(black_box(&records).len(), 0)
}

pub fn parse(mut run: Run) -> Outcome<()> {
    let records = find_records(&mut run)?;
    let batches = run.in_batches(&records, |batch| {
        let mut parsed = Vec::with_capacity(batch.len());
        parsed.extend(batch.iter().filter_map(|&record| parse_entity(record).ok()));
        Ok(parsed)
    })?;
    run.end_step("parse");
    run.report(black_box(&batches).iter().map(Vec::len).sum(), 0)
}

pub fn decode(mut run: Run) -> Outcome<()> {
    let records = find_records(&mut run)?;
    let counts = run.in_batches(&records, |batch| {
        let parsed = batch.iter().filter_map(|&record| parse_entity(record).ok());
        Ok(parsed.fold((0, 0), |(records, values), (_, _, tokens)| (records + 1, values + decode_values(&tokens))))
    })?;
    run.end_step("decode");
    run.report(counts.iter().map(|count| count.0).sum(), counts.iter().map(|count| count.1).sum())
}
