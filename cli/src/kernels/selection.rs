//! Which manifest a command works on, and which kernels. These doc comments are the help text.

use crate::failure::Failure;
use clap::Args;
use gefamily_generator::manifest::{Features, Manifest};
use std::path::PathBuf;

#[derive(Args)]
pub struct ManifestFile {
    /// The manifest
    #[arg(value_name = "MANIFEST", env = "GEFAMILY_MANIFEST", default_value = "kernels.toml")]
    pub path: PathBuf,
}

#[derive(Args)]
pub struct Selection {
    #[command(flatten)]
    manifest: ManifestFile,
    /// Also take the standard members, which Cargo features select
    #[arg(long)]
    standard: bool,
}

impl ManifestFile {
    pub fn load(&self) -> Result<Manifest, Failure> {
        Manifest::load(&self.path).map_err(|diagnostics| Failure::BadInput(diagnostics.to_string()))
    }
}

impl Selection {
    pub fn load(&self) -> Result<Manifest, Failure> {
        let features = if self.standard { Features::all() } else { Features::default() };
        let manifest = self.manifest.load()?;
        Ok(Manifest { kernels: features.members_with(manifest.kernels), ..manifest })
    }
}
