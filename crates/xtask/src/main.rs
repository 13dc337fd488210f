//! `xtask bindgen INPUT.wasm FOLDER` writes the JavaScript bindings and their types. Run it in the workspace's root.
//! `xtask gzip INPUT OUTPUT` compresses harder than zlib can.

mod types;

use std::fs::{self, File};
use std::path::Path;

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let arguments: Vec<String> = std::env::args().skip(1).collect();
    match &arguments[..] {
        [step, input, output] if step == "bindgen" => {
            let mut bindgen = wasm_bindgen_cli_support::Bindgen::new();
            bindgen
                .input_path(input)
                .out_name("engine")
                .web(true)?
                .typescript(true)
                // After a panic, the engine starts a new instance.
                .reset_state_function(true)
                .omit_default_module_path(true)
                .generate(output)?;
            let path = Path::new(output).join("engine.d.ts");
            let bindings = fs::read_to_string(&path)?;
            let returned =
                bindings.split("): ").filter_map(|rest| rest.split(|c: char| !c.is_alphanumeric()).next());
            let declarations = types::declarations(Path::new("crates"), &returned.collect::<Vec<_>>())?;
            Ok(fs::write(path, bindings + &declarations)?)
        }
        [step, input, output] if step == "gzip" => Ok(zopfli::compress(
            Default::default(),
            zopfli::Format::Gzip,
            File::open(input)?,
            File::create(output)?,
        )?),
        _ => Err("usage: xtask bindgen|gzip INPUT OUTPUT".into()),
    }
}
