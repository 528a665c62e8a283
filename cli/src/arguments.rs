//! The command line. These doc comments are the help text.

use crate::cases::Cases;
use crate::compute::options::Computation;
use crate::kernels::selection::{ManifestFile, Selection};
use crate::procedure::{Run, Translate};
use crate::sources::Language;
use crate::spy::Spy;
use clap::{Parser, Subcommand};
use std::path::PathBuf;

/// Gaussian elimination on matrix files, and the generator of its kernels.
#[derive(Parser)]
#[command(name = "gefamily", version)]
pub struct Arguments {
    #[command(subcommand)]
    pub command: Command,
    /// Print the answer as JSON
    #[arg(long, global = true)]
    pub json: bool,
    /// Threads for large float matrices; 0 means one for each core [default: GEFAMILY_THREADS, or 1]
    #[arg(long, global = true, value_name = "N")]
    pub threads: Option<usize>,
}

#[derive(Subcommand)]
pub enum Command {
    #[command(flatten)]
    Compute(Computation),
    /// Print the rank, echelon form and solutions for every value of the parameters
    Cases(Cases),
    /// Draw where the entries are, and the fill that elimination adds
    Spy(Spy),
    /// Specialise a procedure, and print it in Maple, C, Fortran or Rust
    Translate(Translate),
    /// Run a procedure, and print its value or its outputs
    Run(Run),
    /// Report every error in a manifest
    Check(ManifestFile),
    /// Print a manifest's kernels and procedures, and their C signatures
    List(Selection),
    /// Prove a manifest's kernels on matrices of symbols, along every pivot path
    Prove {
        #[command(flatten)]
        selection: Selection,
        /// Only this kernel; may be repeated
        #[arg(long, value_name = "NAME")]
        kernel: Vec<String>,
        /// The most rows and columns. Each step up takes far longer
        #[arg(long, value_name = "N", default_value_t = 3)]
        #[arg(value_parser = clap::value_parser!(u8).range(1..=6))]
        size: u8,
    },
    /// Write self-contained sources for a manifest's kernels and procedures
    Generate {
        #[command(flatten)]
        selection: Selection,
        /// The language of the kernels
        #[arg(long)]
        lang: Language,
        /// The directory to write to, which is made if need be
        #[arg(long, value_name = "DIR")]
        out: PathBuf,
    },
    /// Print a script that completes commands and options in a shell
    Completions {
        /// The shell
        shell: clap_complete::Shell,
    },
}
