//! One job's arguments, clock and threads.

use std::{fs, os::unix::fs::FileExt, sync::Mutex, thread, time::Instant};

pub type Outcome<T> = Result<T, Box<dyn std::error::Error + Send + Sync>>;

pub struct Run<'a> {
    path: &'a str,
    pub threads: usize,
    pub arguments: &'a [String],
    steps: Vec<String>,
    clock: Instant,
    bytes_at_start: u64,
}

impl<'a> Run<'a> {
    pub fn new(path: &'a str, threads: usize, arguments: &'a [String]) -> Outcome<Self> {
        let bytes_at_start = peak_bytes()?;
        Ok(Self { path, threads, arguments, steps: Vec::new(), clock: Instant::now(), bytes_at_start })
    }

    /// The crates take bytes and leave the reading to their caller, so it gets every thread.
    pub fn read(&self) -> Outcome<&'static [u8]> {
        let file = fs::File::open(self.path)?;
        let bytes = vec![0; file.metadata()?.len() as usize].leak();
        let share = bytes.len().div_ceil(self.threads).max(1);
        self.share(bytes.chunks_mut(share).enumerate(), |(n, part)| Ok(file.read_exact_at(part, (n * share) as u64)?))?;
        Ok(bytes)
    }

    /// Runs `work` on batches of records, side by side.
    pub fn in_batches<R: Sync, T: Send>(
        &self,
        records: &[R],
        work: impl Fn(&[R]) -> Outcome<T> + Sync,
    ) -> Outcome<Vec<T>> {
        self.share(records.chunks(8192), work)
    }

    fn share<Task, T: Send>(
        &self,
        tasks: impl Iterator<Item = Task> + Send,
        work: impl Fn(Task) -> Outcome<T> + Sync,
    ) -> Outcome<Vec<T>> {
        let tasks = Mutex::new(tasks);
        let drain = || std::iter::from_fn(|| tasks.lock().unwrap().next()).map(&work).collect::<Outcome<Vec<T>>>();
        thread::scope(|scope| {
            let others = Vec::from_iter((1..self.threads).map(|_| scope.spawn(drain)));
            let mut results = drain()?;
            for other in others {
                results.extend(other.join().unwrap()?);
            }
            Ok(results)
        })
    }

    /// Ends the step that began where the last one ended.
    pub fn end_step(&mut self, name: &str) {
        self.steps.push(format!(r#""{name}":{}"#, self.clock.elapsed().as_secs_f64()));
        self.clock = Instant::now();
    }

    pub fn report(self, instances: usize, items: usize) -> Outcome<()> {
        let (steps, peak) = (self.steps.join(","), peak_bytes()? - self.bytes_at_start);
        println!(r#"{{"steps":{{{steps}}},"instances":{instances},"items":{items},"peak_bytes":{peak}}}"#);
        // Freeing a parsed model can take as long as parsing it.
        std::process::exit(0)
    }
}

/// Room for all of a file's records. Growing would cost time and memory; pages that stay untouched cost neither.
pub fn room_for_records<T>(bytes: &[u8]) -> Vec<T> {
    Vec::with_capacity(bytes.len() / 24)
}

fn peak_bytes() -> Outcome<u64> {
    let status = fs::read_to_string("/proc/self/status")?;
    let kibibytes = status.split_whitespace().skip_while(|word| *word != "VmHWM:").nth(1).ok_or("no VmHWM")?;
    Ok(kibibytes.parse::<u64>()? * 1024)
}
