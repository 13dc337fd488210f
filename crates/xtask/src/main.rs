//! `xtask bindgen INPUT.wasm FOLDER` writes the JavaScript bindings and their types.
//! `xtask gzip INPUT OUTPUT` compresses harder than zlib can.

use std::fs::File;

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
                .omit_default_module_path(true);
            Ok(bindgen.generate(output)?)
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
