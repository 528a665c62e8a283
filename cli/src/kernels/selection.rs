//! Which manifest a command works on, and which kernels. These doc comments are the help text.

use crate::failure::Failure;
use crate::messages::note;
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
        Ok(self.with_members(self.manifest.load()?))
    }

    /// The same, less the standard members that C and Fortran cannot hold.
    pub fn load_portable(&self) -> Result<Manifest, Failure> {
        let own = self.manifest.load()?;
        let names = Vec::from_iter(own.kernels.iter().map(|spec| spec.name.clone()));
        let mut all = self.with_members(own);
        let count = all.kernels.len();
        all.kernels.retain(|spec| !spec.domain.needs_rust() || names.contains(&spec.name));
        if let left_out @ 1.. = count - all.kernels.len() {
            note(format!("left out {left_out} standard members, whose numbers need Rust"));
        }
        Ok(all)
    }

    fn with_members(&self, manifest: Manifest) -> Manifest {
        let features = if self.standard { Features::all() } else { Features::default() };
        Manifest { kernels: features.members_with(manifest.kernels), ..manifest }
    }
}
