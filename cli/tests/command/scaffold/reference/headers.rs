//! Buffers by the table of fields, whose offsets were checked against IBM's C headers.

use super::super::probe::reference;
use super::Made;

struct Row {
    layout: String,
    at: Option<usize>,
    ty: String,
    size: usize,
    name: String,
    role: String,
}

fn rows(api: &str) -> Vec<Row> {
    let table = std::fs::read_to_string(reference("apis/layouts.tsv")).unwrap();
    let lines = table.lines().map(|line| line.split('\t').collect::<Vec<_>>());
    let rows = lines.filter(|cells| cells[0] == api).map(|cells| {
        let (ty, size) = cells[3].trim_end_matches(')').split_once('(').unwrap();
        // Three of the page's tables give 10 bytes to a last field that has 50 in the headers.
        let is_typo = ty == "CHAR" && cells[6] == "header";
        let size = if is_typo { 10 } else { size.parse().unwrap_or(0) };
        let [layout, ty, name, role] = [cells[1], ty, cells[4], cells[5]].map(String::from);
        Row { layout, at: cells[2].parse().ok(), ty, size, name, role }
    });
    rows.collect()
}

pub fn buffers(api: &str) -> Vec<(String, Made)> {
    let rows = rows(api);
    let mut formats: Vec<_> =
        rows.iter().map(|row| &row.layout).filter(|it| !it.contains('.')).collect();
    formats.dedup();
    let buffers = formats.into_iter().map(|format| {
        let mut made = Made::default();
        let base = match format.as_str() {
            "NWSD0800" => Some("NWSD0110"),
            name => (name >= "NWSD0200").then_some("NWSD0100"),
        };
        if let Some(base) = base {
            write(&mut made, &rows, base, 0);
        }
        let start = if format.as_str() >= "NWSD0600" { made.gap() } else { 0 };
        write(&mut made, &rows, format, start);
        if start > 0 {
            made.number(8, start);
        }
        made.number(0, made.bytes.len());
        made.number(4, made.bytes.len());
        (format[..1].to_owned() + &format[1..].to_lowercase(), made)
    });
    buffers.collect()
}

fn write(made: &mut Made, all: &[Row], layout: &str, start: usize) {
    let rows: Vec<_> = all.iter().filter(|row| row.layout == layout).collect();
    for (row, at) in rows.iter().filter_map(|row| Some((row, start + row.at?))) {
        if row.role == "value" && row.ty != "RESERVED" && row.size > 0 {
            made.value(at, &row.ty, row.size, if rows.len() == 1 { "" } else { &row.name });
        } else {
            made.put(at, &vec![0xEE; row.size]);
        }
    }
    let slot = |role: String| start + rows.iter().find(|row| row.role == role).unwrap().at.unwrap();
    for (index, row) in rows.iter().enumerate() {
        let Some((kind @ ("list_offset" | "text_offset"), name)) = row.role.split_once(':') else {
            continue;
        };
        let (first, count) = (made.gap(), 2 + index % 3);
        made.number(slot(row.role.clone()), first);
        if kind == "text_offset" {
            made.value(first, "UCS2", 2 * count, name);
            made.number(slot(format!("text_length:{name}")), count);
            continue;
        }
        for _ in 0..count {
            write(made, all, &format!("{layout}.{name}"), made.bytes.len());
            made.gap();
        }
        made.number(slot(format!("list_count:{name}")), count);
        made.number(slot(format!("list_stride:{name}")), (made.bytes.len() - first) / count);
    }
}
