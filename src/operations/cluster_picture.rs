//! Cluster pictures for people, as a text and in SVG. The depth of a cluster is shown relative to that of its parent.

use num_rational::Rational64;

use crate::control;
use crate::local::ClusterOrbit;

/// The room of a root, the margin inside a cluster, and the width of a digit.
const ROOT: usize = 22;
const MARGIN: usize = 8;
const DIGIT: usize = 7;

/// The index of each child of a cluster, as often as it occurs.
pub fn children(orbits: &[ClusterOrbit], index: usize) -> impl Iterator<Item = usize> {
    control::work(100);
    orbits[index].children.iter().flat_map(|&child| std::iter::repeat_n(child, orbits[child].copies))
}

fn text(orbits: &[ClusterOrbit], index: usize, parent: Rational64) -> String {
    let Some(depth) = orbits[index].depth else { return "*".to_owned() };
    let inside: Vec<_> = children(orbits, index).map(|child| text(orbits, child, depth)).collect();
    format!("({})_{}", inside.join(" "), depth - parent)
}

/// The picture with brackets, such as `((* *)_2 *)_0`.
pub fn to_text(orbits: &[ClusterOrbit]) -> String {
    text(orbits, 0, Rational64::ZERO)
}

/// A drawing along the horizontal axis, which has come as far as `right`.
struct Drawing {
    shapes: String,
    right: usize,
}

impl Drawing {
    /// Draws a cluster, and returns half of its height.
    fn add(&mut self, orbits: &[ClusterOrbit], index: usize, parent: Rational64) -> usize {
        let left = self.right;
        let Some(depth) = orbits[index].depth else {
            self.shapes += &format!("<circle cx=\"{}\" r=\"6\" fill=\"#c2410c\"/>\n", left + ROOT / 2);
            self.right += ROOT;
            return ROOT / 2;
        };
        self.right += MARGIN;
        let half = children(orbits, index).map(|child| self.add(orbits, child, depth)).max().unwrap_or(0) + MARGIN;
        self.right += MARGIN;
        let label = (depth - parent).to_string();
        let outline = format!(r#"x="{left}" y="-{half}" width="{}" height="{}" rx="18""#, self.right - left, 2 * half);
        self.shapes += &format!("<rect {outline} fill=\"none\" stroke=\"#1f5fbf\" stroke-width=\"1.5\"/>\n");
        self.shapes += &format!("<text x=\"{}\" y=\"{half}\">{label}</text>\n", self.right);
        self.right += DIGIT * label.len() + MARGIN / 2;
        half
    }
}

/// The picture with a dot for each root, and an outline around each cluster.
pub fn to_svg(orbits: &[ClusterOrbit]) -> String {
    let mut drawing = Drawing { shapes: String::new(), right: MARGIN };
    let half = drawing.add(orbits, 0, Rational64::ZERO) + MARGIN;
    let width = drawing.right + MARGIN;
    let height = 2 * half;
    let size = format!(r#"width="{width}" height="{height}" viewBox="0 -{half} {width} {height}""#);
    format!(
        "<svg xmlns=\"http://www.w3.org/2000/svg\" {size} font-family=\"sans-serif\" font-size=\"12\">\n\
         <title>Cluster picture</title><rect y=\"-{half}\" width=\"100%\" height=\"100%\" fill=\"white\"/>\n{}</svg>\n",
        drawing.shapes
    )
}
