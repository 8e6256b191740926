//! One HTML page with the figures of Glau and Wunderlich's paper, for any model.

mod plot;
mod survey;

use crate::measure::LEAST_TIME_VALUE;
use anyhow::Result;
use plot::{Grid, Labels};
use pricer_core::contract::Payoff;
use pricer_core::model::paper::{Mean, PaperDomain};
use pricer_core::model::{Family, Progress};
use pricer_core::pricer::Pricer;
use pricer_core::reference::Effort;
use survey::{COARSE_SIDE, PER_CELL, Probe, SCATTERED, SIDE, Survey};

/// The `market` model has no ranges of its own, so it is shown on the paper's.
const THREE_ASSETS: PaperDomain = PaperDomain {
    assets: 3,
    payoff: Mean::Arithmetic,
    spot: [25.0, 150.0],
    trained_spot: [25.0, 150.0],
    maturity: [0.5, 4.0],
    rate: [0.1, 0.3],
    vol: [0.1, 0.3],
    correlation: [0.2, 0.8],
};

const STYLE: &str = "body{font:16px/1.5 system-ui,sans-serif;color:#1c2430;background:#fff;max-width:1300px;\
    margin:2rem auto;padding:0 1rem}p{max-width:52rem}h2{margin:2rem 0 0}svg{max-width:100%;height:auto}\
    rect{shape-rendering:crispEdges}";

fn section(title: &str, caption: &str, figures: &[String]) -> String {
    format!("<h2>{title}</h2>\n<p>{caption}</p>\n{}\n", figures.concat())
}

/// The report on the model called `name`.
pub fn page(name: &str, pricer: &Pricer) -> Result<String> {
    let model = pricer.model();
    let (domain, effort) = match &model.family {
        // These models' errors are a hundred times this reference's.
        Family::Paper(paper) => {
            (&paper.domain, Effort { tolerance: 5e-6, operations: 1e8, least_points: 64 })
        }
        Family::Sums(..) => (&THREE_ASSETS, Effort::default()),
        Family::Note(_) | Family::American(_) => anyhow::bail!(
            "--report draws the paper's figures, which are for baskets; leave it out for this model"
        ),
    };
    let survey = Survey { pricer: &pricer.clone().with_effort(effort), domain };
    let sections =
        [convergence(&model.history)?, slices(&survey)?, scatter_plots(&survey)?, worst_errors(&survey)?];
    let name = name.replace('&', "&amp;").replace('<', "&lt;");
    let (family, shape, assets, payoff) =
        (model.family.name(), model.shape, domain.assets, Payoff::from(domain.payoff).name());
    Ok(format!(
        "<!doctype html>\n<html lang=\"en\">\n<meta charset=\"utf-8\">\n\
         <meta name=\"viewport\" content=\"width=device-width\">\n<title>{name}: accuracy</title>\n\
         <style>{STYLE}</style>\n<h1>{name}</h1>\n\
         <p>A model of the {family} family, with {} layers of {} nodes, on {assets}-asset {payoff} calls struck at 100. \
         An error is the model's value less the reference pricer's. The figures follow Glau and Wunderlich, \
         <cite>The Deep Parametric PDE Method: Application to Option Pricing</cite>.</p>\n{}</html>\n",
        shape.layers,
        shape.width,
        sections.concat()
    ))
}

fn convergence(history: &[Progress]) -> Result<String> {
    let curve = |title, y, part: fn(&Progress) -> f32| {
        let points: Vec<_> =
            history.iter().map(|progress| (progress.step.into(), part(progress).into())).collect();
        plot::curve(&Labels { title, x: "step", y }, &points)
    };
    let figures = [
        curve("Loss", "mean over an epoch", |p| p.loss)?,
        curve("Price error", "mean absolute error", |p| p.error)?,
    ];
    Ok(section(
        "Convergence",
        "Training sees only the loss. The error is measured beside it, on 200 fixed options.",
        &figures,
    ))
}

fn slices(survey: &Survey) -> Result<String> {
    let (domain, probes) = (survey.domain, survey.slice()?);
    let spots = |first: usize, last: usize| {
        if first == last { format!("spot {first}") } else { format!("spots {first} to {last}") }
    };
    let half = domain.assets.div_ceil(2);
    let (x, (y, y_range, when)) = (
        spots(1, half),
        match domain.assets {
            1 => ("years to expiry".into(), domain.maturity, String::new()),
            assets => {
                (spots(half + 1, assets), domain.spot, format!(", {} years from expiry", domain.maturity[1]))
            }
        },
    );
    let map = |title, part: fn(&Probe) -> Option<f64>| {
        let grid =
            Grid { x: domain.spot, y: y_range, columns: SIDE, values: probes.iter().map(part).collect() };
        plot::heat_map(&Labels { title, x: &x, y: &y }, &grid)
    };
    Ok([
        section(
            "Price over the spots",
            &format!("Every parameter is in the middle of its range{when}. The residual value is the price less the softplus of the forward's gain."),
            &[map("Price", |p| Some(p.price))?, map("Residual value", |p| Some(p.residual_value))?, map("Error", |p| Some(p.price - p.exact))?],
        ),
        section(
            "Implied volatility",
            &format!("On the same options. The error is shown where the time value exceeds {LEAST_TIME_VALUE}."),
            &[map("Time value", |p| Some(p.time_value))?, map("Relative error, %", |p| p.vol_error)?],
        ),
        section(
            "Delta",
            "On the same options: the price's derivative in the logarithm of the first spot.",
            &[map("Delta", |p| Some(p.delta))?, map("Error", |p| Some(p.delta - p.exact_delta))?],
        ),
    ]
    .concat())
}

fn scatter_plots(survey: &Survey) -> Result<String> {
    let probes = survey.scattered()?;
    let scatter = |title, y, part: fn(&Probe) -> Option<f64>| {
        let points: Vec<_> = probes.iter().filter_map(|probe| Some((probe.exact, part(probe)?))).collect();
        plot::scatter(&Labels { title, x: "exact price", y }, &points)
    };
    let figures = [
        scatter("Price", "the model's price", |p| Some(p.price))?,
        scatter("Price error", "error", |p| Some(p.price - p.exact))?,
        scatter("Implied volatility", "relative error, %", |p| p.vol_error)?,
    ];
    Ok(section(
        "The whole domain",
        &format!("{SCATTERED} options with random maturities, spots and parameters."),
        &figures,
    ))
}

fn worst_errors(survey: &Survey) -> Result<String> {
    let worst = |cell: &[Probe]| cell.iter().map(|probe| (probe.price - probe.exact).abs()).reduce(f64::max);
    let values = survey.by_mean_and_norm()?.chunks(PER_CELL).map(worst).collect();
    let grid = Grid { x: survey.domain.spot, y: [0.0, 1.0], columns: COARSE_SIDE, values };
    let figure =
        plot::heat_map(&Labels { title: "Maximum error", x: "mean spot", y: "parameter norm" }, &grid)?;
    let caption = format!(
        "The largest absolute error among {PER_CELL} random options per cell, at the longest maturity. \
         The norm is 0 in the middle of every parameter's range, and 1 where one of them reaches an end."
    );
    Ok(section("Where the error is largest", &caption, &[figure]))
}
