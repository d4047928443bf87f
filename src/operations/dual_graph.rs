//! Draws the dual graph of a resolution. It is a tree, which grows from the first divisor to the right.

use std::fmt::{self, Write};

use crate::control;
use crate::local::ExceptionalDivisor;

const COLUMN: usize = 96;
const ROW: usize = 72;
const MARGIN: usize = 56;
const RADIUS: f64 = 14.0;
const DIVISOR_COLOUR: &str = "#1f5fbf";
const BRANCH_COLOUR: &str = "#c2410c";
const LEGEND: &str = "circle: self-intersection; brackets: order of f; arrow: branch";
/// The width that the legend needs.
const LEAST_WIDTH: usize = 420;

#[derive(Clone, Copy)]
enum Vertex {
    Divisor(usize),
    Branch(usize),
}

/// A vertex with its place, and with that of the divisor to its left.
struct Placed {
    vertex: Vertex,
    at: (usize, usize),
    parent: Option<(usize, usize)>,
}

/// The places of all vertices. The first child of a divisor stays in its row, and each other one opens a new row.
fn layout(divisors: &[ExceptionalDivisor]) -> Vec<Placed> {
    let root = if divisors.is_empty() { Vertex::Branch(0) } else { Vertex::Divisor(0) };
    let mut placed = Vec::new();
    let mut is_reached = control::filled(divisors.len(), false);
    let mut pending = vec![(root, None)];
    let mut y = MARGIN;
    while let Some((vertex, parent)) = pending.pop() {
        let at = (parent.map_or(MARGIN, |(x, _)| x + COLUMN), y);
        control::push(&mut placed, Placed { vertex, at, parent });
        let waiting = pending.len();
        if let Vertex::Divisor(index) = vertex {
            is_reached[index] = true;
            let ExceptionalDivisor { neighbours, branches, .. } = &divisors[index];
            let further = neighbours.iter().copied().filter(|&neighbour| !is_reached[neighbour]).map(Vertex::Divisor);
            let children = branches.iter().copied().map(Vertex::Branch).rev().chain(further);
            control::grow(&mut pending, neighbours.len() + branches.len());
            pending.extend(children.map(|child| (child, Some(at))));
        }
        if pending.len() == waiting {
            y += ROW;
        }
    }
    placed
}

fn draw_edge(out: &mut String, Placed { vertex, at: (x, y), parent }: &Placed) -> fmt::Result {
    let (from_x, from_y) = parent.unwrap_or((MARGIN / 4, *y));
    // An edge to a lower row bends below its divisor, and so crosses nothing.
    let path = format!("M{from_x} {from_y}V{y}H{x}");
    match vertex {
        Vertex::Divisor(_) => writeln!(out, r#"<path class="edge" d="{path}" stroke="{DIVISOR_COLOUR}"/>"#),
        Vertex::Branch(_) => {
            writeln!(out, r#"<path class="branch" d="{path}m-9-5l9 5l-9 5" stroke="{BRANCH_COLOUR}"/>"#)
        }
    }
}

fn draw_vertex(
    out: &mut String,
    divisors: &[ExceptionalDivisor],
    Placed { vertex, at: (x, y), .. }: &Placed,
) -> fmt::Result {
    match *vertex {
        Vertex::Branch(index) => {
            writeln!(out, r#"<text x="{}" y="{}" fill="{BRANCH_COLOUR}">{}</text>"#, x + 16, y + 4, index + 1)
        }
        Vertex::Divisor(index) => {
            let ExceptionalDivisor { self_intersection, order, .. } = divisors[index];
            write!(
                out,
                r#"<circle class="divisor" cx="{x}" cy="{y}" r="{RADIUS}" fill="white" stroke="{DIVISOR_COLOUR}"/>"#
            )?;
            write!(out, r#"<text x="{x}" y="{}">{self_intersection}</text>"#, y + 4)?;
            writeln!(out, r#"<text x="{x}" y="{}">E{} ({order})</text>"#, y - 22, index + 1)
        }
    }
}

fn draw(out: &mut String, divisors: &[ExceptionalDivisor]) -> fmt::Result {
    let placed = layout(divisors);
    let width = placed.iter().map(|own| own.at.0 + MARGIN).fold(LEAST_WIDTH, usize::max);
    let height = placed.iter().map(|own| own.at.1 + MARGIN).fold(0, usize::max);
    let size = format!(r#"width="{width}" height="{height}" viewBox="0 0 {width} {height}""#);
    let font = r#"font-family="sans-serif" font-size="12" text-anchor="middle""#;
    writeln!(out, r#"<svg xmlns="http://www.w3.org/2000/svg" {size} {font}>"#)?;
    writeln!(out, r#"<title>Dual graph of the resolution</title><rect width="100%" height="100%" fill="white"/>"#)?;
    writeln!(out, r#"<g fill="none" stroke-width="1.5">"#)?;
    for own in placed.iter().filter(|own| !matches!(own.vertex, Vertex::Divisor(0))) {
        control::work(200);
        draw_edge(out, own)?;
    }
    writeln!(out, "</g>")?;
    for own in &placed {
        control::work(400);
        draw_vertex(out, divisors, own)?;
    }
    writeln!(out, r##"<text x="12" y="{}" text-anchor="start" fill="#666">{LEGEND}</text>"##, height - 12)?;
    writeln!(out, "</svg>")
}

/// The picture of a dual graph. That of a smooth point is one arrow.
pub fn to_svg(divisors: &[ExceptionalDivisor]) -> String {
    let mut out = String::new();
    draw(&mut out, divisors).expect("writing to memory does not fail");
    out
}
