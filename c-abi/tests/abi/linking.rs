//! The libraries beside others in one program.

use crate::tools::{Library, c_compiler, link, package, run, scratch};
use std::process::Command;

#[test]
fn the_shared_library_has_a_soname_and_exports_only_our_names() {
    let library = Library::with_defaults();
    let dynamic = run(Command::new("readelf").arg("--dynamic").arg(library.file("so")));
    let soname = dynamic.lines().find(|line| line.contains("(SONAME)"));
    assert!(soname.is_some_and(|line| line.ends_with("[libgefamily.so]")), "{dynamic}");

    let symbols = library.symbols("so");
    assert!(symbols.contains("gef_det_f64_row"));
    assert_eq!(symbols.iter().find(|name| !name.starts_with("gef_")), None);
}

#[test]
fn libm_stays_libm_beside_ours_and_a_second_rust_library() {
    let (folder, programs) = (scratch("neighbours"), package().join("tests/abi/programs"));
    let (neighbour, program) = (folder.join("libneighbour.a"), folder.join("program"));
    let mut rustc = Command::new("rustc");
    rustc.args(["--edition=2024", "--crate-type=staticlib"]).arg(programs.join("neighbour.rs"));
    run(rustc.arg("-o").arg(&neighbour));

    let library = Library::with_defaults();
    let ours = library.file("a");
    for (cpp, libraries) in [(false, [ours.clone(), neighbour.clone()]), (true, [neighbour, ours])]
    {
        link(c_compiler(cpp).arg(programs.join("neighbours.c")), &libraries, &program);
        assert_eq!(run(&mut Command::new(&program)), "det 8, root 2, digits 4, domain errors 2\n");
        let imports = run(Command::new("nm").arg("--undefined-only").arg(&program));
        for name in ["sqrt", "fmod", "cbrt"] {
            assert!(imports.contains(&format!(" {name}@")), "{name} is not libm's:\n{imports}");
        }
    }
}
