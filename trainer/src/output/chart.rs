//! The exposure profile as an SVG chart.

use anyhow::Result;
use plotters::prelude::*;
use pricer_books::risk::exposure::{Estimate, Outcome, Point};
use pricer_core::error::Figure;

/// Okabe and Ito's colours, which stay apart under colour blindness.
const COLOURS: [RGBColor; 6] = [
    RGBColor(0, 114, 178),
    RGBColor(86, 180, 233),
    RGBColor(230, 159, 0),
    RGBColor(213, 94, 0),
    RGBColor(0, 158, 115),
    RGBColor(204, 121, 167),
];

/// A name, and the estimate at each time.
type Curve = (String, Vec<(f64, Estimate)>);

/// Expected and potential exposure at the quantile `levels`, each in a band of two standard errors.
pub fn exposure_chart(outcome: &Outcome, levels: &[f64]) -> Result<String> {
    let curves = curves(outcome.profile, levels);
    let points = || curves.iter().flat_map(|(_, points)| points);
    let extent = |largest: f64| if largest > 0.0 { 0.0..largest } else { 0.0..1.0 };
    let years = extent(points().map(|&(time, _)| time).fold(0.0, f64::max));
    let amounts = extent(1.05 * points().map(|(_, at)| at.value + 2.0 * at.std_error).fold(0.0, f64::max));

    let mut svg = String::new();
    {
        let area = SVGBackend::with_string(&mut svg, (880, 500)).into_drawing_area();
        area.fill(&WHITE)?;
        let mut chart = ChartBuilder::on(&area)
            .caption("Exposure, with bands of two standard errors", ("sans-serif", 22))
            .margin(20)
            .x_label_area_size(48)
            .y_label_area_size(96)
            .build_cartesian_2d(years, amounts)?;
        let label = |value: &f64| Figure(*value).to_string();
        (chart.configure_mesh())
            .x_desc("years from today")
            .y_desc("exposure")
            .x_label_formatter(&label)
            .y_label_formatter(&label)
            .label_style(("sans-serif", 16))
            .max_light_lines(0)
            .bold_line_style(BLACK.mix(0.1))
            .draw()?;
        for ((name, points), &colour) in curves.iter().zip(COLOURS.iter().cycle()) {
            let edge = |errors: f64| {
                points.iter().map(move |&(time, at)| (time, (at.value + errors * at.std_error).max(0.0)))
            };
            let band: Vec<_> = edge(2.0).chain(edge(-2.0).rev()).collect();
            chart.draw_series([Polygon::new(band, colour.mix(0.2))])?;
            (chart.draw_series(LineSeries::new(edge(0.0), colour.stroke_width(2)))?)
                .label(name)
                .legend(move |(x, y)| PathElement::new([(x, y), (x + 20, y)], colour.stroke_width(2)));
        }
        (chart.configure_series_labels())
            .position(SeriesLabelPosition::UpperLeft)
            .label_font(("sans-serif", 16))
            .background_style(WHITE.mix(0.85))
            .draw()?;
        area.present()?;
    }
    Ok(svg)
}

fn curves(profile: &[Point], levels: &[f64]) -> Vec<Curve> {
    let curve = |name: String, part: &dyn Fn(&Point) -> Estimate| {
        (name, profile.iter().map(|point| (point.time, part(point))).collect())
    };
    let mut curves = vec![
        curve("expected".into(), &|point| point.expected),
        curve("expected, discounted".into(), &|point| point.discounted),
    ];
    for (index, level) in levels.iter().enumerate() {
        curves.push(curve(format!("potential, {}%", Figure(100.0 * level)), &|point| point.potential[index]));
    }
    curves
}
