//! Asymptotic constraints on the coordinates, as an open cone of their valuations.
//!
//! A row a stands for the monomial u^a, which is small where a·w > 0. The cone keeps its extreme rays (the double
//! description of Motzkin), so each linear program is a look at signs, in exact integers.

use num_integer::Integer;

use crate::control::{self, or_stop};
use crate::poly::checked_exponent;

pub type Row = Vec<i64>;

/// s a + t b.
pub fn combined(s: i64, a: &[i64], t: i64, b: &[i64]) -> Row {
    let entry = |(&a, &b)| or_stop(checked_exponent(i128::from(s) * i128::from(a) + i128::from(t) * i128::from(b)));
    a.iter().zip(b).map(entry).collect()
}

pub fn scaled(factor: i64, row: &[i64]) -> Row {
    combined(factor, row, 0, row)
}

pub fn difference(a: &[i64], b: &[i64]) -> Row {
    combined(1, a, -1, b)
}

pub fn opposite(row: &[i64]) -> Row {
    row.iter().map(|entry| -entry).collect()
}

pub fn primitive(row: &[i64]) -> Row {
    let content = row.iter().fold(0, |content, entry| entry.gcd(&content)).max(1);
    row.iter().map(|entry| entry / content).collect()
}

pub fn axis(len: usize, level: usize) -> Row {
    (0..len).map(|at| i64::from(at == level)).collect()
}

pub fn dot(a: &[i64], b: &[i64]) -> i128 {
    a.iter().zip(b).map(|(&a, &b)| i128::from(a) * i128::from(b)).sum()
}

/// The row of `len` exponents that has the given weight along each ray, if there is one. Its exponent is 0 where all rays
/// are, and the rays span the other coordinates.
pub fn with_weights(len: usize, rays: &[Row], weights: &[i64]) -> Option<Row> {
    let mut system: Vec<Row> = rays.iter().zip(weights).map(|(ray, &weight)| [&ray[..], &[weight]].concat()).collect();
    let mut pivots = Vec::new();
    for level in 0..len {
        let Some(at) = (pivots.len()..system.len()).find(|&at| system[at][level] != 0) else { continue };
        system.swap(pivots.len(), at);
        let pivot = system[pivots.len()].clone();
        for (_, row) in system.iter_mut().enumerate().filter(|(at, _)| *at != pivots.len()) {
            control::work(50 + len);
            *row = primitive(&combined(pivot[level], row, -row[level], &pivot));
        }
        pivots.push(level);
    }
    let mut exponents = vec![0; len];
    for (row, level) in system.iter().zip(pivots) {
        exponents[level] = row[len] / row[level];
    }
    rays.iter().zip(weights).all(|(ray, &weight)| dot(ray, &exponents) == weight.into()).then_some(exponents)
}

#[derive(Clone)]
pub struct Cone {
    /// The coordinates come first.
    walls: Vec<Row>,
    rays: Vec<Row>,
}

impl Cone {
    pub fn new(len: usize, rows: impl IntoIterator<Item = Row>) -> Self {
        let axes: Vec<_> = (0..len).map(|level| axis(len, level)).collect();
        rows.into_iter().fold(Self { walls: axes.clone(), rays: axes }, |cone, row| cone.cut(&row))
    }

    /// The constraints that do not follow from the others, without those that every coordinate is small.
    pub fn rows(&self) -> Vec<Row> {
        let touched = |wall: &Row| self.rays.iter().map(|ray| dot(wall, ray) == 0).collect::<Vec<_>>();
        let faces: Vec<_> = self.walls.iter().map(touched).collect();
        let is_within = |a: &[bool], b: &[bool]| a != b && a.iter().zip(b).all(|(a, b)| a <= b);
        let facets = self.walls.iter().zip(&faces).skip(self.walls[0].len());
        facets
            .filter(|(_, face)| !faces.iter().any(|other| is_within(face, other)))
            .map(|pair| pair.0.clone())
            .collect()
    }

    /// Whether u^a is small or 1 everywhere.
    pub fn bounds(&self, row: &[i64]) -> bool {
        control::work(self.rays.len() * row.len());
        self.rays.iter().all(|ray| dot(row, ray) >= 0)
    }

    /// A valuation of the monomial that orders any two which the cone orders.
    pub fn weight(&self, row: &[i64]) -> i128 {
        self.rays.iter().fold(0, |sum: i128, ray| sum.saturating_add(dot(row, ray)))
    }

    /// Rays that span the valuations of some coordinates, with 0 for all others.
    pub fn projected_rays(&self, coordinates: &[usize]) -> Vec<Row> {
        let mut rays = Vec::new();
        for ray in &self.rays {
            control::work(50 + rays.len());
            let entry = |level| if coordinates.contains(&level) { ray[level] } else { 0 };
            let projected = primitive(&(0..ray.len()).map(entry).collect::<Row>());
            if projected.iter().any(|&entry| entry != 0) && !rays.contains(&projected) {
                rays.push(projected);
            }
        }
        // Where the coordinates are free, the axes are enough.
        let is_axis = |ray: &Row| ray.iter().sum::<i64>() == 1;
        if rays.iter().filter(|ray| is_axis(ray)).count() == coordinates.len() {
            rays.retain(is_axis);
        }
        rays
    }

    /// Valuations that some coordinates have inside the cone, with 0 for all others. They are 1 for free coordinates.
    pub fn inner_weights(&self, coordinates: &[usize]) -> Row {
        let origin = vec![0; self.walls[0].len()];
        primitive(&self.projected_rays(coordinates).iter().fold(origin, |sum, ray| combined(1, &sum, 1, ray)))
    }

    /// The part where a·w >= 0.
    pub fn cut(&self, row: &[i64]) -> Self {
        // Each way copies the walls and the rays.
        control::work(30 * (self.walls.len() + self.rays.len()));
        if self.bounds(row) {
            return self.clone();
        }
        let row = primitive(row);
        let heights: Vec<_> = self.rays.iter().map(|ray| or_stop(checked_exponent(dot(&row, ray)))).collect();
        let on_walls = |ray: &Row| self.walls.iter().map(|wall| dot(wall, ray) == 0).collect::<Vec<_>>();
        let contacts: Vec<_> = self.rays.iter().map(on_walls).collect();
        let all = 0..self.rays.len();
        // The rays on the good side stay. Two on opposite sides give a new one on the wall if they are adjacent: no
        // third lies on all the walls that they share.
        let mut rays: Vec<_> = all.clone().filter(|&i| heights[i] >= 0).map(|i| self.rays[i].clone()).collect();
        for i in all.clone().filter(|&i| heights[i] > 0) {
            for j in all.clone().filter(|&j| heights[j] < 0) {
                control::work(50 + self.rays.len() * self.walls.len());
                let is_between =
                    |k: usize| (0..self.walls.len()).all(|w| contacts[k][w] >= (contacts[i][w] & contacts[j][w]));
                if !all.clone().any(|k| k != i && k != j && is_between(k)) {
                    rays.push(primitive(&combined(heights[i], &self.rays[j], -heights[j], &self.rays[i])));
                }
            }
        }
        Self { walls: self.walls.iter().cloned().chain([row]).collect(), rays }
    }

    /// The part where u^a ties with 1.
    pub fn on_wall(&self, row: &[i64]) -> Self {
        self.cut(row).cut(&opposite(row))
    }

    /// Whether a part that was cut from this cone has a point inside it.
    pub fn is_met_by(&self, part: &Self) -> bool {
        self.walls.iter().all(|wall| part.rays.iter().any(|ray| dot(wall, ray) > 0))
    }

    /// The part where a monomial is at least as large as each of some others.
    pub fn where_largest<'a>(&self, row: &[i64], others: impl IntoIterator<Item = &'a Row>) -> Self {
        others.into_iter().fold(self.clone(), |part, other| part.cut(&difference(other, row)))
    }

    /// Whether a monomial lies on the Newton polytope that it spans with some others.
    pub fn is_visible<'a>(&self, row: &[i64], others: impl IntoIterator<Item = &'a Row>) -> bool {
        self.is_met_by(&self.where_largest(row, others))
    }
}
