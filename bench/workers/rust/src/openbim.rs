//! openbim-step can find records and parse one when asked, or parse a whole file on its own threads.

use crate::run::{Outcome, Run, room_for_records};
use openbim_step::{Exchange, Instance, InstanceId, Parameter, ParseOptions, Span};
use std::{collections::HashSet, fs, hint::black_box, io::BufWriter};

const NAME_POSITION: usize = 2;

fn find_records(run: &mut Run) -> Outcome<(&'static [u8], Vec<Span>)> {
    let bytes = run.read()?;
    let mut spans = room_for_records(bytes);
    for record in openbim_step::scan(bytes)?.records() {
        spans.push(record?.span);
    }
    run.end_step("open");
    Ok((bytes, spans))
}

fn parse_all(run: &mut Run) -> Outcome<Exchange> {
    let parsed = openbim_step::parse_parallel_with(run.read()?, ParseOptions::lenient(), run.threads)?;
    run.end_step("open");
    Ok(parsed.exchange)
}

/// The parser has unescaped the strings already; numbers are still text.
fn decode_value<S: AsRef<str>>(value: &Parameter<S>) -> usize {
    match value.unwrap_typed() {
        Parameter::List(members) => return members.iter().map(decode_value).sum(),
        Parameter::Real(text) => drop(black_box(text.as_ref().parse::<f64>())),
        Parameter::Integer(text) => drop(black_box(text.as_ref().parse::<i64>())),
        _ => {}
    }
    1
}

pub fn open(mut run: Run) -> Outcome<()> {
    let (_, spans) = find_records(&mut run)?;
    run.report(black_box(&spans).len(), 0)
}

pub fn parse(mut run: Run) -> Outcome<()> {
    let exchange = parse_all(&mut run)?;
    run.report(black_box(&exchange).data.records.len(), 0)
}

pub fn decode(mut run: Run) -> Outcome<()> {
    let (bytes, spans) = find_records(&mut run)?;
    let counts = run.in_batches(&spans, |batch| {
        let mut count = 0;
        for &span in batch {
            let (record, _) = openbim_step::decode_record_borrowed_with(bytes, span, ParseOptions::lenient())?;
            count += record.records().iter().flat_map(|part| &part.parameters).map(decode_value).sum::<usize>();
        }
        Ok(count)
    })?;
    run.end_step("decode");
    run.report(spans.len(), counts.iter().sum())
}

pub fn edit_and_save(mut run: Run) -> Outcome<()> {
    let [targets, out] = run.arguments else { return Err("save takes TARGETS and OUT".into()) };
    let targets = fs::read_to_string(targets)?;
    let ids = HashSet::<InstanceId>::from_iter(targets.split_whitespace().step_by(2).filter_map(InstanceId::new));

    let mut exchange = parse_all(&mut run)?;
    for record in exchange.data.records.iter_mut().filter(|record| ids.contains(&record.id)) {
        if let Instance::Simple(object) = &mut record.instance {
            object.parameters[NAME_POSITION] = Parameter::Text("Renamed by the benchmark".into());
        }
    }
    run.end_step("edit");
    let mut file = BufWriter::with_capacity(1 << 20, fs::File::create(out)?);
    openbim_step::write(&exchange, &mut file)?;
    file.into_inner()?.sync_all()?;
    run.end_step("save");
    run.report(exchange.data.records.len(), ids.len())
}
