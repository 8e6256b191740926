//! The report's three kinds of figure, as SVG.

use anyhow::Result;
use plotters::coord::Shift;
use plotters::prelude::*;
use plotters::style::colors::colormaps::ViridisRGB;
use pricer_core::model::paper::Range;

const SIZE: (u32, u32) = (420, 340);
const FONT: (&str, u32) = ("sans-serif", 14);
const INK: RGBColor = RGBColor(37, 99, 168);

/// A figure's title and the names of its axes.
pub struct Labels<'a> {
    pub title: &'a str,
    pub x: &'a str,
    pub y: &'a str,
}

/// Values on a regular grid, row after row from the bottom. `None` is left blank.
pub struct Grid {
    pub x: Range,
    pub y: Range,
    pub columns: usize,
    pub values: Vec<Option<f64>>,
}

fn tick(value: &f64) -> String {
    match value.abs() {
        ..1e-14 => "0".into(),
        0.001..1e5 => format!("{}", (value * 1e6).round() / 1e6),
        _ => format!("{value:.1e}"),
    }
}

fn span(values: impl Iterator<Item = f64>) -> std::ops::Range<f64> {
    let (low, high) =
        values.fold((f64::MAX, f64::MIN), |(low, high), value| (low.min(value), high.max(value)));
    match low.total_cmp(&high) {
        std::cmp::Ordering::Less => low..high,
        std::cmp::Ordering::Equal => low - 0.5..low + 0.5,
        std::cmp::Ordering::Greater => 0.0..1.0,
    }
}

fn figure(title: &str, draw: impl FnOnce(&DrawingArea<SVGBackend, Shift>) -> Result<()>) -> Result<String> {
    let mut svg = String::new();
    {
        let area = SVGBackend::with_string(&mut svg, SIZE).into_drawing_area();
        draw(&area.titled(title, ("sans-serif", 18))?)?;
        area.present()?;
    }
    Ok(svg)
}

/// A chart with its axes drawn. A macro, since a linear and a logarithmic chart differ in type.
macro_rules! axes {
    ($area:expr, $labels:expr, $x:expr, $y:expr) => {{
        let mut chart = ChartBuilder::on($area)
            .margin(10)
            .x_label_area_size(38)
            .y_label_area_size(62)
            .build_cartesian_2d($x, $y)?;
        (chart.configure_mesh().x_labels(6).y_labels(6).max_light_lines(0).bold_line_style(BLACK.mix(0.08)))
            .label_style(FONT)
            .x_label_formatter(&tick)
            .y_label_formatter(&tick)
            .x_desc($labels.x)
            .y_desc($labels.y)
            .draw()?;
        chart
    }};
}

/// A line through `points`, on a logarithmic vertical axis.
pub fn curve(labels: &Labels, points: &[(f64, f64)]) -> Result<String> {
    let points: Vec<_> =
        points.iter().copied().filter(|point| point.1.is_normal() && point.1 > 0.0).collect();
    figure(labels.title, |area| {
        let decades = span(points.iter().map(|point| point.1.log10()));
        let y = 10f64.powf(decades.start.floor())..10f64.powf(decades.end.ceil());
        let mut chart =
            axes!(area, labels, span(points.iter().map(|point| point.0).chain([0.0])), y.log_scale());
        chart.draw_series(LineSeries::new(points, INK.stroke_width(2)))?;
        Ok(())
    })
}

pub fn scatter(labels: &Labels, points: &[(f64, f64)]) -> Result<String> {
    figure(labels.title, |area| {
        let mut chart = axes!(
            area,
            labels,
            span(points.iter().map(|point| point.0)),
            span(points.iter().map(|point| point.1))
        );
        chart.draw_series(points.iter().map(|&point| Circle::new(point, 2, INK.mix(0.4).filled())))?;
        Ok(())
    })
}

/// Coloured cells, with their scale at the side.
pub fn heat_map(labels: &Labels, grid: &Grid) -> Result<String> {
    const SHADES: usize = 40;
    let scale = span(grid.values.iter().flatten().copied());
    let colour = |value: f64| ViridisRGB::get_color_normalized(value, scale.start, scale.end).filled();
    let part =
        |[low, high]: Range, index: usize, count: usize| low + (high - low) * index as f64 / count as f64;
    figure(labels.title, |area| {
        let (map, legend) = area.split_horizontally(SIZE.0 - 84);
        let (columns, rows) = (grid.columns, grid.values.len() / grid.columns);
        let corner = |at: usize, past: usize| {
            (part(grid.x, at % columns + past, columns), part(grid.y, at / columns + past, rows))
        };
        let cell = |(at, value): (usize, &Option<f64>)| {
            Some(Rectangle::new([corner(at, 0), corner(at, 1)], colour((*value)?)))
        };
        axes!(&map, labels, grid.x[0]..grid.x[1], grid.y[0]..grid.y[1])
            .draw_series(grid.values.iter().enumerate().filter_map(cell))?;

        let mut bar = ChartBuilder::on(&legend)
            .margin_top(10)
            .margin_bottom(48)
            .right_y_label_area_size(70)
            .build_cartesian_2d(0.0..1.0, scale.clone())?;
        bar.configure_mesh().disable_mesh().y_labels(6).label_style(FONT).y_label_formatter(&tick).draw()?;
        let level = |shade: usize| part([scale.start, scale.end], shade, SHADES);
        bar.draw_series((0..SHADES).map(|shade| {
            Rectangle::new([(0.0, level(shade)), (1.0, level(shade + 1))], colour(level(shade)))
        }))?;
        Ok(())
    })
}
