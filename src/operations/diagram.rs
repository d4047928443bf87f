//! Draws a Newton polygon. The size of the picture is fixed, and so is a bound on the size of its text.

use std::collections::BTreeSet;
use std::fmt::{self, Write};

use num_rational::Rational64;

const WIDTH: f64 = 720.0;
const HEIGHT: f64 = 480.0;
/// No character of a label is wider.
const CHARACTER: f64 = 8.0;
/// The room between the axes and the nearest points.
const INSET: f64 = 20.0;
const SIDE_COLOUR: &str = "#1f5fbf";
const KNOWN_COLOUR: &str = "#444";
const UNKNOWN_COLOUR: &str = "#c2410c";

/// A degree and a valuation.
pub type Point = (i64, i64);

/// What the picture shows. Each list ascends by degree.
pub struct Diagram {
    /// The coefficients whose valuation is known.
    pub known: Vec<Point>,
    /// The coefficients of which only a lower bound on the valuation is known.
    pub unknown: Vec<Point>,
    pub vertices: Vec<Point>,
}

/// Maps a range of integers to pixels.
struct Axis {
    least: i128,
    most: i128,
    from: f64,
    to: f64,
}

impl Axis {
    fn spanning(values: impl Iterator<Item = i64> + Clone) -> Self {
        let least = values.clone().min().unwrap_or(0).into();
        Self { least, most: i128::from(values.max().unwrap_or(0)).max(least + 1), from: 0.0, to: 0.0 }
    }

    fn pixel(&self, value: impl Into<i128>) -> f64 {
        self.from + (self.to - self.from) * (value.into() - self.least) as f64 / (self.most - self.least) as f64
    }

    fn label_width(&self) -> f64 {
        CHARACTER * self.least.to_string().len().max(self.most.to_string().len()) as f64
    }

    /// The multiples of the least round step that keeps them `room` pixels apart.
    fn ticks(&self, room: f64) -> impl Iterator<Item = i128> {
        let mut steps = (0..).flat_map(|power| [1, 2, 5].map(|digit| digit * 10i128.pow(power)));
        let step = steps.find(|step| (self.pixel(self.least + step) - self.from).abs() >= room).unwrap_or(1);
        (-(-self.least).div_euclid(step)..=self.most.div_euclid(step)).map(move |multiple| multiple * step)
    }
}

struct Canvas {
    out: String,
    degrees: Axis,
    valuations: Axis,
}

impl Canvas {
    fn place(&self, (degree, valuation): Point) -> (f64, f64) {
        (self.degrees.pixel(degree), self.valuations.pixel(valuation))
    }

    fn text(&mut self, (x, y): (f64, f64), anchor: &str, text: impl fmt::Display) -> fmt::Result {
        writeln!(self.out, r#"<text x="{x:.1}" y="{y:.1}" text-anchor="{anchor}">{text}</text>"#)
    }

    fn axes(&mut self) -> fmt::Result {
        let left = self.degrees.from - INSET;
        let right = self.degrees.to + INSET;
        let bottom = self.valuations.from + INSET;
        let top = self.valuations.to - INSET;
        let mut grid = String::new();
        for degree in self.degrees.ticks(self.degrees.label_width() + 24.0).collect::<Vec<_>>() {
            let x = self.degrees.pixel(degree);
            write!(grid, "M{x:.1} {top}V{bottom}")?;
            self.text((x, bottom + 18.0), "middle", degree)?;
        }
        for valuation in self.valuations.ticks(28.0).collect::<Vec<_>>() {
            let y = self.valuations.pixel(valuation);
            write!(grid, "M{left} {y:.1}H{right}")?;
            self.text((left - 6.0, y + 4.0), "end", valuation)?;
        }
        writeln!(self.out, r##"<path class="grid" d="{grid}" stroke="#e4e4e4"/>"##)?;
        writeln!(self.out, r#"<path class="axes" d="M{left} {top}V{bottom}H{right}" fill="none" stroke="black"/>"#)?;
        self.text(((left + right) / 2.0, bottom + 38.0), "middle", "degree")?;
        self.text((8.0, top - 12.0), "start", "valuation")
    }

    fn sides(&mut self, vertices: &[Point]) -> fmt::Result {
        self.out.push_str(r#"<polyline class="sides" points=""#);
        for (x, y) in self.apart(vertices, 0.5) {
            write!(self.out, "{x:.1},{y:.1} ")?;
        }
        writeln!(self.out, r#"" fill="none" stroke="{SIDE_COLOUR}" stroke-width="2"/>"#)
    }

    /// Writes each slope below its side, where no point lies, unless it would cover an axis or the label before it.
    fn slopes(&mut self, vertices: &[Point]) -> fmt::Result {
        writeln!(self.out, r#"<g class="slopes" fill="{SIDE_COLOUR}">"#)?;
        let mut last_end = f64::MIN;
        let mut last_y = f64::MIN;
        for side in vertices.windows(2) {
            let label = Rational64::new(side[1].1 - side[0].1, side[1].0 - side[0].0).to_string();
            let (x0, y0) = self.place(side[0]);
            let (x1, y1) = self.place(side[1]);
            let width = CHARACTER * label.len() as f64;
            let y = (y0 + y1) / 2.0 + 15.0;
            let (anchor, offset, start) = if y1 > y0 { ("end", -4.0, -width) } else { ("start", 4.0, 0.0) };
            let x = (x0 + x1) / 2.0 + offset;
            let is_inside = x + start > self.degrees.from - INSET && x + start + width < WIDTH;
            if is_inside && (x1 - x0).hypot(y1 - y0) >= 20.0 && (x + start > last_end || (y - last_y).abs() > 14.0) {
                self.text((x, y), anchor, label)?;
                last_end = x + start + width + CHARACTER;
                last_y = y;
            }
        }
        writeln!(self.out, "</g>")
    }

    /// The places of the points, with one only from each square of `size` pixels.
    fn apart(&self, points: &[Point], size: f64) -> Vec<(f64, f64)> {
        let mut taken = BTreeSet::new();
        let places = points.iter().map(|&point| self.place(point));
        places.filter(|(x, y)| taken.insert(((x / size) as i32, (y / size) as i32))).collect()
    }

    fn dots(&mut self, class: &str, points: &[Point], radius: f64, colour: &str) -> fmt::Result {
        writeln!(self.out, r#"<g class="{class}" fill="{colour}">"#)?;
        for (x, y) in self.apart(points, radius.max(3.0)) {
            writeln!(self.out, r#"<circle cx="{x:.1}" cy="{y:.1}" r="{radius}"/>"#)?;
        }
        writeln!(self.out, "</g>")
    }

    /// An open circle at each bound, with an arrow towards where the point may be.
    fn unknowns(&mut self, points: &[Point]) -> fmt::Result {
        if points.is_empty() {
            return Ok(());
        }
        let legend = (WIDTH - 290.0, 22.0);
        writeln!(self.out, r#"<g class="unknown" fill="white" stroke="{UNKNOWN_COLOUR}">"#)?;
        for (x, y) in self.apart(points, 7.0).into_iter().chain([legend]) {
            let arrow = format!(r#"<path d="M{x:.1} {y:.1}v-15m-3 4l3-4l3 4" fill="none"/>"#);
            writeln!(self.out, r#"{arrow}<circle cx="{x:.1}" cy="{y:.1}" r="3.5"/>"#)?;
        }
        writeln!(self.out, "</g>")?;
        self.text((legend.0 + 10.0, legend.1), "start", "unknown coefficient: here or higher")
    }

    /// A triangle at the top for each point that lies above the picture.
    fn beyond(&mut self, points: &[Point]) -> fmt::Result {
        if points.is_empty() {
            return Ok(());
        }
        let legend = (WIDTH - 480.0, 18.0);
        writeln!(self.out, r#"<g class="beyond" fill="{KNOWN_COLOUR}">"#)?;
        for (x, y) in self.apart(points, 7.0).into_iter().chain([legend]) {
            writeln!(self.out, r#"<path d="M{x:.1} {y:.1}m0-4l4 8h-8z"/>"#)?;
        }
        writeln!(self.out, "</g>")?;
        self.text((legend.0 + 10.0, legend.1 + 4.0), "start", "above the picture")
    }

    fn draw(&mut self, diagram: &Diagram, beyond: &[Point]) -> fmt::Result {
        let size = format!(r#"width="{WIDTH}" height="{HEIGHT}" viewBox="0 0 {WIDTH} {HEIGHT}""#);
        let font = r#"font-family="sans-serif" font-size="12""#;
        writeln!(self.out, r#"<svg xmlns="http://www.w3.org/2000/svg" {size} {font}>"#)?;
        writeln!(self.out, r#"<title>Newton polygon</title><rect width="100%" height="100%" fill="white"/>"#)?;
        self.axes()?;
        self.unknowns(&diagram.unknown)?;
        self.beyond(beyond)?;
        let radius = |points: &[Point], large: f64| if points.len() <= 100 { large } else { large / 2.0 };
        self.dots("known", &diagram.known, radius(&diagram.known, 3.0), KNOWN_COLOUR)?;
        self.sides(&diagram.vertices)?;
        self.dots("vertices", &diagram.vertices, radius(&diagram.vertices, 4.0), SIDE_COLOUR)?;
        self.slopes(&diagram.vertices)?;
        writeln!(self.out, "</svg>")
    }
}

impl Diagram {
    /// Lowers the points that would flatten the polygon, and takes out those of them that are known.
    fn crop(&mut self) -> Vec<Point> {
        let Axis { least, most, .. } = Axis::spanning(self.vertices.iter().map(|vertex| vertex.1));
        let ceiling = (most + 3 * (most - least).max(4)) as i64;
        self.unknown.iter_mut().for_each(|point| point.1 = point.1.min(ceiling));
        self.known.extract_if(.., |point| point.1 > ceiling).map(|point| (point.0, ceiling)).collect()
    }

    pub fn into_svg(mut self) -> String {
        let beyond = self.crop();
        let points = self.known.iter().chain(&self.unknown).chain(&beyond);
        let valuations = Axis::spanning(points.clone().map(|point| point.1));
        let degrees = Axis::spanning(points.map(|point| point.0).chain([0]));
        let from = valuations.label_width() + 16.0 + INSET;
        let to = WIDTH - INSET - degrees.label_width() / 2.0 - 8.0;
        let mut canvas = Canvas {
            out: String::new(),
            degrees: Axis { from, to, ..degrees },
            valuations: Axis { from: HEIGHT - 48.0 - INSET, to: 34.0 + INSET, ..valuations },
        };
        canvas.draw(&self, &beyond).expect("writing to memory does not fail");
        canvas.out
    }
}
