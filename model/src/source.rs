//! A layout as Rust source.

use std::collections::BTreeMap;

use crate::shape::{ALIAS, Base, Enum, Field, Layout, Number, Position, Slot, Struct, Type};

/// A module for each layout, and a list of them all.
pub fn program(layouts: &[Layout]) -> String {
    let module = |layout: &Layout| {
        let (items, root) = (declarations(layout), struct_name(&layout.root));
        format!(
            "mod layout_{} {{\nuse super::*;\n{items}pub type Root = {root};\n}}\n",
            layout.seed
        )
    };
    let subject = |Layout { seed, is_record, .. }: &Layout| {
        format!(
            "Subject::{}::<layout_{seed}::Root>({seed}),\n",
            if *is_record { "of_record" } else { "of" }
        )
    };
    let (modules, subjects) = (join(layouts, "", module), join(layouts, "", subject));
    format!("{modules}const SUBJECTS: &[Subject] = &[\n{subjects}];\n")
}

/// The layout's types, each in the test's macro that also converts its values.
pub fn declarations(layout: &Layout) -> String {
    let mut items = BTreeMap::new();
    collect(&Type::Struct(layout.root.clone()), &mut items);
    join(items.values(), "", String::clone)
}

fn join<T>(
    parts: impl IntoIterator<Item = T>,
    separator: &str,
    print: impl FnMut(T) -> String,
) -> String {
    parts.into_iter().map(print).collect::<Vec<_>>().join(separator)
}

fn collect(ty: &Type, items: &mut BTreeMap<String, String>) {
    match ty {
        Type::Array(entry, _) | Type::List(entry) => collect(entry, items),
        Type::Struct(layout) if !layout.fields.is_empty() => {
            items.insert(layout.name.clone(), structure(layout));
            layout.fields.iter().for_each(|field| collect(&field.ty, items));
        }
        Type::Coded(layout) | Type::Union(layout) => {
            items.insert(layout.name.clone(), enumeration(layout, matches!(ty, Type::Union(_))));
            layout.variants.iter().for_each(|(_, payload)| collect(payload, items));
        }
        _ => {}
    }
}

fn type_name(ty: &Type) -> String {
    match ty {
        Type::Signed(bytes) => format!("i{}", 8 * bytes),
        Type::Unsigned(bytes) => format!("u{}", 8 * bytes),
        Type::Float(bytes) => format!("f{}", 8 * bytes),
        Type::Bool => "bool".into(),
        Type::Packed(digits, scale) => format!("Packed<{digits}, {scale}>"),
        Type::Zoned(digits, scale) => format!("Zoned<{digits}, {scale}>"),
        Type::Char(len) => format!("Char<{len}>"),
        Type::Ucs2(len) => format!("Ucs2<{len}>"),
        Type::Scaled(bytes, scale) => format!("Scaled<i{}, {scale}>", 8 * bytes),
        Type::DecFloat(digits) => format!("DecFloat{digits}"),
        Type::Graphic(len) => format!("Graphic<{len}>"),
        Type::VarChar(len, 2) => format!("VarChar<{len}>"),
        Type::VarChar(len, _) => format!("VarChar<{len}, u32>"),
        Type::VarGraphic(len, 2) => format!("VarGraphic<{len}>"),
        Type::VarGraphic(len, _) => format!("VarGraphic<{len}, u32>"),
        Type::Opaque(len) => format!("[u8; {len}]"),
        Type::String => "String".into(),
        Type::Bytes => "Vec<u8>".into(),
        Type::Calendar(name, _) => name.clone(),
        Type::NumericDate(number, format, _) => {
            format!("NumericDate<{}, {format}>", type_name(number))
        }
        Type::Dts => "Dts".into(),
        Type::QualifiedName => "QualifiedName".into(),
        Type::Swapped => "Swapped".into(),
        Type::Unit => "()".into(),
        Type::Coded(layout) | Type::Union(layout) => layout.name.clone(),
        Type::Array(entry, len) => format!("[{}; {len}]", type_name(entry)),
        Type::List(entry) => format!("Vec<{}>", type_name(entry)),
        Type::Struct(layout) => struct_name(layout),
    }
}

fn struct_name(layout: &Struct) -> String {
    match generics(layout) {
        Some((_, arguments)) => format!("{}<{arguments}>", layout.name),
        None => layout.name.clone(),
    }
}

/// The parameters and the arguments of a generic struct. Its expressions use a parameter too.
fn generics(layout: &Struct) -> Option<(&'static str, String)> {
    let argument = match &layout.fields[layout.generic_in?].ty {
        Type::Array(entry, _) | Type::List(entry) => type_name(entry),
        ty => type_name(ty),
    };
    Some(if layout.has_expressions {
        ("T, const ONE: usize", format!("{argument}, 1"))
    } else {
        ("T", argument)
    })
}

fn constant(layout: &Struct, number: usize) -> String {
    if layout.has_expressions { format!("{number} * ONE") } else { number.to_string() }
}

fn slot(layout: &Struct, word: &str, Slot { at, ty }: &Slot) -> String {
    let at = constant(layout, *at);
    match **ty {
        Type::Signed(4) => format!("{word}({at})"),
        _ => format!("{word}({at}, {})", type_name(ty)),
    }
}

fn number(layout: &Struct, number: &Number) -> String {
    match number {
        Number::Constant(number) if layout.has_expressions => format!("{{ {number} * ONE }}"),
        Number::Constant(number) => number.to_string(),
        Number::Own(own) => slot(layout, "at", own),
        Number::Parent(lent) => slot(layout, "parent", lent),
        Number::Sibling(index) => format!("f{index}"),
    }
}

fn keys<'a, T: 'a>(
    pairs: impl IntoIterator<Item = (&'a str, &'a Option<T>)>,
    print: impl Fn(&T) -> String,
) -> Vec<String> {
    pairs
        .into_iter()
        .filter_map(|(key, value)| Some(format!("{key} = {}", print(value.as_ref()?))))
        .collect()
}

fn structure(layout: &Struct) -> String {
    let slots = [
        ("bytes_returned", &layout.bytes_returned),
        ("bytes_available", &layout.bytes_available),
        ("entry_len", &layout.entry_len),
        ("next_offset", &layout.next_offset),
        ("next_displacement", &layout.next_displacement),
    ];
    let sizes = [("size", &layout.size), ("pad_to", &layout.pad_to), ("align", &layout.align)];
    let attributes =
        [keys(slots, |own| slot(layout, "at", own)), keys(sizes, |size| constant(layout, *size))]
            .concat()
            .join(", ");
    let fields = join(layout.fields.iter().enumerate(), "", |(index, field)| {
        let ty = match &field.ty {
            ty if layout.generic_in != Some(index) => type_name(ty),
            Type::Array(_, len) => format!("[T; {len}]"),
            Type::List(_) => "Vec<T>".into(),
            _ => "T".into(),
        };
        let ty = if field.optional { format!("Option<{ty}>") } else { ty };
        let skipped = if layout.skips_after == Some(index) { " skip skipped," } else { "" };
        format!("    #[layout({})] f{index}: {ty},{skipped}\n", field_attributes(layout, field))
    });
    let (name, (parameters, arguments)) = (&layout.name, generics(layout).unwrap_or_default());
    format!(
        "structure! {{ #[layout({attributes})] {name}[{parameters}] {name}View[{arguments}] {{\n{fields}}} }}\n"
    )
}

fn field_attributes(layout: &Struct, field: &Field) -> String {
    let number = |own: &Number| number(layout, own);
    let position = match &field.position {
        Position::At(at) => format!("at = {}", constant(layout, *at)),
        Position::Extends => "extends".into(),
        Position::Follows => "follows".into(),
        Position::Offset(pointer) => format!("offset = {}", number(pointer)),
        Position::Displacement(pointer, Base::Own) => format!("displacement = {}", number(pointer)),
        Position::Displacement(pointer, Base::Parent) => {
            format!("displacement = {}, from = parent", number(pointer))
        }
        Position::Displacement(pointer, Base::Field(base)) => {
            format!("displacement = {}, from = f{base}", number(pointer))
        }
    };
    let numbers = [
        ("len", &field.len),
        ("chars", &field.chars),
        ("count", &field.count),
        ("stride", &field.stride),
        ("ccsid", &field.ccsid),
        ("select", &field.select),
    ];
    let sizes = [
        ("capacity", &field.capacity),
        ("entry_size", &field.entry_size),
        ("align", &field.align),
        ("column", &field.column),
    ];
    let flags = [
        ("len = rest", field.rest),
        ("offset_table", field.offset_table),
        ("trim", field.trim),
        ("clip", field.clip),
        ("blank_is_none", field.blank_is_none),
        ("zero_is_empty", field.zero_is_empty),
    ];
    let flags =
        flags.into_iter().filter(|(_, is_set)| *is_set).map(|(flag, _)| flag.into()).collect();
    let bits = field.bits.map(|(start, end)| {
        if end == start + 1 { format!("bit = {start}") } else { format!("bits = {start}..{end}") }
    });
    [
        vec![position],
        keys(numbers, number),
        keys(sizes, |size| constant(layout, *size)),
        flags,
        bits.into_iter().collect(),
    ]
    .concat()
    .join(", ")
}

fn enumeration(layout: &Enum, is_union: bool) -> String {
    let (name, repr) = (&layout.name, type_name(&layout.repr));
    let variants = join(layout.variants.iter().enumerate(), " ", |(index, (code, payload))| {
        let payload = if is_union { format!("({})", type_name(payload)) } else { String::new() };
        let Some(first) = code else { return format!("; {index} Other{payload}") };
        let codes = [*first].into_iter().chain(layout.has_aliases.then_some(first + ALIAS));
        let codes = join(codes, " | ", |code| match layout.repr {
            Type::Char(_) => format!("\"{}\"", char::from(b'A' + code)),
            _ => code.to_string(),
        });
        format!("{index} V{index} = {codes}{payload},")
    });
    if is_union {
        format!("union! {{ {name} {name}View: {repr} {{ {variants} }} }}\n")
    } else {
        format!("coded! {{ {name}: {repr} {{ {variants} }} }}\n")
    }
}
