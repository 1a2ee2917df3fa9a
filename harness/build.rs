//! Records the compiler and the commit, for the manifest of every run.

use std::path::Path;
use std::process::Command;
use std::{env, fs};

fn output_of(program: &str, arguments: &[&str]) -> Option<String> {
    let output = Command::new(program).args(arguments).output().ok()?;
    output.status.success().then(|| String::from_utf8_lossy(&output.stdout).trim().to_owned())
}

/// The commit of a checkout, marked if its code has been edited.
fn commit_of_checkout() -> Option<String> {
    Path::new(".git").exists().then_some(())?;
    for watched in ["HEAD", "logs/HEAD"] {
        let path = output_of("git", &["rev-parse", "--git-path", watched])?;
        if Path::new(&path).exists() {
            println!("cargo::rerun-if-changed={path}");
        }
    }
    let code = ["harness", "generators", "rounders", "Cargo.toml", "Cargo.lock"];
    code.iter().for_each(|path| println!("cargo::rerun-if-changed={path}"));
    let commit = output_of("git", &["rev-parse", "--short=12", "HEAD"])?;
    let edits = output_of(
        "git",
        &[&["--no-optional-locks", "status", "--porcelain", "--"][..], &code].concat(),
    )?;
    Some(if edits.is_empty() { commit } else { format!("{commit} with edits") })
}

/// The commit that `cargo package` noted.
fn commit_of_package() -> Option<String> {
    let note = fs::read_to_string(".cargo_vcs_info.json").ok()?;
    Some(note.split('"').skip_while(|&part| part != "sha1").nth(2)?.chars().take(12).collect())
}

fn main() {
    println!("cargo::rerun-if-changed=harness/build.rs");
    // Scenarios are built in, and the compiler would not notice a new one.
    println!("cargo::rerun-if-changed=scenarios");
    let profile = env::var("PROFILE").unwrap_or_default();
    // Following the commit costs a rebuild after each one, which a debug build is not worth.
    let commit =
        (profile == "release").then(|| commit_of_package().or_else(commit_of_checkout)).flatten();
    let compiler = env::var("RUSTC").ok().and_then(|rustc| output_of(&rustc, &["--version"]));
    println!("cargo::rustc-env=ROUNDBENCH_PROFILE={profile}");
    println!("cargo::rustc-env=ROUNDBENCH_COMMIT={}", commit.as_deref().unwrap_or("unknown"));
    println!("cargo::rustc-env=ROUNDBENCH_COMPILER={}", compiler.as_deref().unwrap_or("unknown"));
}
