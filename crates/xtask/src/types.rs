//! TypeScript types for what the bindings return, read from the Rust source. Derive macros could do this too,
//! but only by bringing a web dependency into the published crates.

use std::collections::{BTreeMap, BTreeSet};
use std::error::Error;
use std::fs;
use std::path::{Path, PathBuf};

use syn::{Attribute, Expr, ExprLit, GenericArgument, Item, Lit, Meta, PathArguments, Type};

type Outcome<T> = Result<T, Box<dyn Error>>;

fn sources(folder: &Path, found: &mut Vec<PathBuf>) -> Outcome<()> {
    for entry in fs::read_dir(folder)? {
        let path = entry?.path();
        if path.is_dir() {
            sources(&path, found)?;
        } else if path.extension().is_some_and(|extension| extension == "rs") {
            found.push(path);
        }
    }
    Ok(())
}

/// The arguments of all attributes as one text, which also sees through `cfg_attr`.
fn arguments(attributes: &[Attribute]) -> String {
    let lists = attributes.iter().filter_map(|attribute| attribute.meta.require_list().ok());
    lists.map(|list| list.tokens.to_string().replace(' ', "") + ",").collect()
}

fn setting(attributes: &[Attribute], name: &str) -> Option<String> {
    Some(arguments(attributes).split_once(&format!("{name}=\""))?.1.split('"').next()?.into())
}

fn has_word(attributes: &[Attribute], word: &str) -> bool {
    arguments(attributes).split(|c: char| !c.is_alphanumeric() && c != '_').any(|other| other == word)
}

fn comment(attributes: &[Attribute]) -> String {
    let line = |attribute: &Attribute| match &attribute.meta {
        Meta::NameValue(pair) => match &pair.value {
            Expr::Lit(ExprLit { lit: Lit::Str(text), .. }) => Some(text.value()),
            _ => None,
        },
        _ => None,
    };
    let text: String = attributes.iter().filter_map(line).collect();
    if text.is_empty() { text } else { format!("/**{text} */ ") }
}

/// The name that serde gives a field or a variant.
fn renamed(name: &str, own: &[Attribute], parent: &[Attribute]) -> Outcome<String> {
    let mut words = vec![];
    for (i, c) in name.trim_start_matches("r#").char_indices() {
        if i == 0 || c == '_' || c.is_uppercase() {
            words.push(String::new());
        }
        words.last_mut().into_iter().for_each(|word| word.extend(c.to_lowercase().filter(|c| *c != '_')));
    }
    let capital = |word: &String| word[..1].to_uppercase() + &word[1..];
    Ok(match (setting(own, "rename"), setting(parent, "rename_all").as_deref()) {
        (Some(name), _) => name,
        (_, None) => name.trim_start_matches("r#").into(),
        (_, Some("camelCase")) => words[0].clone() + &words[1..].iter().map(capital).collect::<String>(),
        (_, Some("lowercase")) => name.to_lowercase(),
        (_, Some("kebab-case")) => words.join("-"),
        (_, Some("snake_case")) => words.join("_"),
        (_, Some(rule)) => return Err(format!("rename_all = {rule} is not supported").into()),
    })
}

/// Adds the names that it refers to to `used`.
fn translate(rust: &Type, used: &mut Vec<String>) -> Outcome<String> {
    Ok(match rust {
        Type::Reference(reference) => translate(&reference.elem, used)?,
        Type::Slice(slice) => format!("Array<{}>", translate(&slice.elem, used)?),
        Type::Array(array) => match (&array.len, translate(&array.elem, used)?) {
            (Expr::Lit(ExprLit { lit: Lit::Int(length), .. }), item) => {
                format!("[{}]", vec![item; length.base10_parse()?].join(", "))
            }
            (_, item) => format!("Array<{item}>"),
        },
        Type::Tuple(tuple) => {
            let items = tuple.elems.iter().map(|item| translate(item, used)).collect::<Outcome<Vec<_>>>()?;
            format!("[{}]", items.join(", "))
        }
        Type::Path(path) => {
            let last = path.path.segments.last().ok_or("an empty path")?;
            let mut inner = String::new();
            if let PathArguments::AngleBracketed(list) = &last.arguments
                && let Some(GenericArgument::Type(argument)) = list.args.last()
            {
                inner = translate(argument, used)?;
            }
            match last.ident.to_string().as_str() {
                "f32" | "f64" | "u8" | "u32" | "i32" | "usize" => "number".into(),
                "bool" => "boolean".into(),
                "str" | "String" | "char" => "string".into(),
                "Option" => format!("{inner} | null"),
                "Vec" => format!("Array<{inner}>"),
                "Box" | "Cow" => inner,
                name => {
                    used.push(name.into());
                    name.into()
                }
            }
        }
        _ => return Err("a kind of type that is not supported".into()),
    })
}

fn declare(name: &str, item: &Item, used: &mut Vec<String>) -> Outcome<String> {
    let (mut parts, attributes) = (vec![], serialized(item).map_or(&[][..], |(_, attributes)| attributes));
    if ["tag", "untagged", "transparent", "into"].iter().any(|word| has_word(attributes, word)) {
        return Err("this serde attribute is not supported".into());
    }
    if let Item::Struct(item) = item {
        for field in item.fields.iter().filter(|field| !has_word(&field.attrs, "skip")) {
            if has_word(&field.attrs, "flatten") {
                return Err("flatten is not supported".into());
            }
            let ident = field.ident.as_ref().ok_or("its fields need names")?;
            let name = renamed(&ident.to_string(), &field.attrs, attributes)?;
            let optional = if has_word(&field.attrs, "skip_serializing_if") { "?" } else { "" };
            parts.push(format!(
                "  {}{name}{optional}: {};\n",
                comment(&field.attrs),
                translate(&field.ty, used)?
            ));
        }
        return Ok(format!("{}export interface {name} {{\n{}}}\n", comment(attributes), parts.concat()));
    }
    if let Item::Enum(item) = item {
        for variant in &item.variants {
            if !variant.fields.is_empty() {
                return Err("its variants must have no fields".into());
            }
            parts.push(format!("\"{}\"", renamed(&variant.ident.to_string(), &variant.attrs, attributes)?));
        }
    }
    Ok(format!("{}export type {name} = {};\n", comment(attributes), parts.join(" | ")))
}

fn serialized(item: &Item) -> Option<(String, &[Attribute])> {
    let (name, attributes) = match item {
        Item::Struct(item) => (&item.ident, &item.attrs),
        Item::Enum(item) => (&item.ident, &item.attrs),
        _ => return None,
    };
    has_word(attributes, "Serialize").then(|| (name.to_string(), &attributes[..]))
}

/// Every serializable type of the crate `wasm`, those that `roots` name, and all that these refer to. A name
/// that Rust's source does not define is left for TypeScript to know or to refuse.
pub fn declarations(crates: &Path, roots: &[&str]) -> Outcome<String> {
    let (mut paths, mut known) = (vec![], BTreeMap::<String, Vec<Item>>::new());
    let mut wanted: Vec<String> = roots.iter().map(|name| String::from(*name)).collect();
    for folder in fs::read_dir(crates)? {
        let folder = folder?.path().join("src");
        if folder.is_dir() {
            sources(&folder, &mut paths)?;
        }
    }
    paths.sort();
    for path in paths {
        for item in syn::parse_file(&fs::read_to_string(&path)?)?.items {
            let Some((name, _)) = serialized(&item) else { continue };
            wanted.extend(path.starts_with(crates.join("wasm")).then(|| name.clone()));
            known.entry(name).or_default().push(item);
        }
    }
    let (mut text, mut done) = (String::new(), BTreeSet::new());
    while let Some(name) = wanted.pop() {
        match known.get(&name).filter(|_| done.insert(name.clone())).map(Vec::as_slice) {
            Some([item]) => {
                text += &declare(&name, item, &mut wanted).map_err(|why| format!("{name}: {why}"))?
            }
            Some(_) => return Err(format!("two serializable types are called {name}").into()),
            None => {}
        }
    }
    Ok(text)
}

#[test]
fn a_type_is_declared_as_serde_writes_it() {
    let source = r#"
        #[cfg_attr(feature = "serde", derive(serde::Serialize), serde(rename_all = "camelCase"))]
        struct A<'a> { first_rise: Option<f64>, #[serde(skip)] own: u8, #[serde(rename = "V")] v: &'a [Vec<B>], pair: [bool; 2] }"#;
    let mut used = vec![];
    assert_eq!(
        declare("A", &syn::parse_str(source).unwrap(), &mut used).unwrap(),
        "export interface A {\n  firstRise: number | null;\n  V: Array<Array<B>>;\n  pair: [boolean, boolean];\n}\n"
    );
    assert_eq!(used, ["B"]);
    let source = r#"#[derive(Serialize)] #[serde(rename_all = "kebab-case")] enum B { Holds, GridError }"#;
    let declared = declare("B", &syn::parse_str(source).unwrap(), &mut used).unwrap();
    assert_eq!(declared, "export type B = \"holds\" | \"grid-error\";\n");
}
