//! The worker for the rivals that are Rust crates. harness/measure.py describes what a worker does.

mod lite;
mod openbim;
mod run;

#[global_allocator]
static ALLOCATOR: mimalloc::MiMalloc = mimalloc::MiMalloc;

fn run_job(words: &[String]) -> run::Outcome<()> {
    let [library, job, path, threads, arguments @ ..] = words else {
        return Err("usage: worker LIBRARY JOB MODEL THREADS [ARGUMENT...]".into());
    };
    let run = run::Run::new(path, threads.parse()?, arguments)?;
    match (library.as_str(), job.as_str()) {
        ("ifc-lite-core", "open") => lite::open(run),
        ("ifc-lite-core", "parse") => lite::parse(run),
        ("ifc-lite-core", "decode") => lite::decode(run),
        ("openbim-step", "open") => openbim::open(run),
        ("openbim-step", "parse") => openbim::parse(run),
        ("openbim-step", "decode") => openbim::decode(run),
        ("openbim-step", "save") => openbim::edit_and_save(run),
        _ => Err(format!("{library} has no job named {job}").into()),
    }
}

fn main() {
    if let Err(error) = run_job(&Vec::from_iter(std::env::args().skip(1))) {
        eprintln!("{error}");
        std::process::exit(1);
    }
}
