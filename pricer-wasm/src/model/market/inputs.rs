use crate::graph::{Graph, Id, Node, Rank, Recorder};
use std::sync::LazyLock;

pub struct Inputs {
    pub graph: Graph,
    pub shares: Id,
    pub covariance: Id,
    pub log_moneyness: Id,
    pub variance: Id,
    pub amplitude: Id,
    pub network: Vec<Id>,
    pub names: Vec<String>,
}

pub static INPUTS: LazyLock<Inputs> = LazyLock::new(describe);

#[derive(Clone, Copy)]
struct View<'a> {
    variance: Node<'a>,
    deviation: Node<'a>,
    per: Node<'a>,
    weights: Node<'a>,
    spread: Node<'a>,
    rest: Node<'a>,
}

fn view<'a>(shares: Node<'a>, covariance: Node<'a>) -> View<'a> {
    let pull = covariance.apply(shares);
    let variance = pull.dot(shares);
    let deviation = variance.sqrt();
    let per = deviation.inverse();
    let lead = pull * per;
    View {
        variance,
        deviation,
        per,
        weights: shares * per,
        spread: lead - deviation,
        rest: covariance.deflate(lead),
    }
}

fn terms<'a>(view: View<'a>, mask: &str) -> Vec<Node<'a>> {
    let (a, u, c) = (view.weights, view.spread, view.rest);
    let au = a * u;
    let auu = au * u;
    let c2 = c * c;
    let row = c2.apply(a);
    let mut out = vec![au.dot(u), a.dot(row)];
    let has = |ch: char| mask.contains(ch);
    if mask.is_empty() {
        return out;
    }
    let g = c.apply(au);
    if has('a') {
        out.push(auu.dot(u));
    }
    if has('b') {
        out.push((auu * u).dot(u));
    }
    if has('c') {
        out.push(au.dot(g));
    }
    if has('d') {
        out.push(au.dot(row));
    }
    if has('e') {
        out.push(auu.dot(g));
    }
    if has('f') {
        out.push(auu.dot(row));
    }
    if has('g') {
        out.push(c2.apply(au).dot(au));
    }
    if has('h') {
        out.push((a * row).dot(row));
    }
    if has('i') {
        out.push((a * g).dot(g));
    }
    if has('j') {
        out.push((a * g).dot(row));
    }
    if has('k') {
        let c3 = c2 * c;
        let row3 = c3.apply(a);
        out.push(a.dot(row3));
        if has('l') {
            out.push(au.dot(row3));
        }
        if has('m') {
            out.push((c2 * c2).apply(a).dot(a));
        }
    }
    if has('n') {
        let p = c.sandwich(a);
        let pc = p * c;
        let t = pc.apply(a);
        out.push(a.dot(t));
        if has('o') {
            out.push(au.dot(t));
        }
        if has('p') {
            out.push((p * p).apply(a).dot(a));
        }
        if has('q') {
            out.push((pc * c).apply(a).dot(a));
        }
    }
    out
}

fn describe() -> Inputs {
    let spec = std::env::var("FEAT").unwrap_or("ac 1,0,abcdefghijklmnopq".into());
    let mut parts = spec.split(' ');
    let r = Recorder::default();
    let (shares, covariance, k) =
        (r.argument(Rank::Vector), r.argument(Rank::Matrix), r.argument(Rank::Scalar));
    let base = view(shares, covariance);
    let s = base.deviation;
    let t0 = terms(base, parts.next().unwrap());
    let size = t0[0] + t0[1];
    let z = k * base.per;
    let z2 = z * z;
    let z = z * (z2 * z2).affine(1.0 / 1296.0, 1.0).sqrt().sqrt().inverse();
    let unit = size.affine(0.5, 1e-6).inverse();
    let mut inputs = vec![
        z.affine(0.5, 0.0),
        s.affine(2.0, -1.0),
        size.affine(4.0, 0.0).asinh(),
        t0[0] * unit,
        (t0[0] * base.per).affine(2.0, 0.0).asinh(),
    ];
    inputs.extend(t0[2..].iter().map(|&t| (t * unit).asinh()));
    let u = base.spread;
    let uu = u * u;
    let zeta = z.add_scaled(-0.5, s);
    for part in parts {
        let f: Vec<&str> = part.split(',').collect();
        let (tau, newton): (f64, f64) = (f[0].parse().unwrap(), f[1].parse().unwrap());
        let tilt = |zeta| {
            let e = shares * (u * zeta).add_scaled(-0.5, uu).affine(tau, 0.0).exp();
            let m = e.sum();
            (e * m.inverse(), m.ln())
        };
        let (mut p, mut lm) = tilt(zeta);
        if newton > 0.0 {
            inputs.push((lm * base.per * unit).affine(0.5, 0.0).asinh());
            let slope = p.dot(u) + s;
            let step = lm * slope * (slope * slope).add_scaled(newton, base.variance).inverse();
            (p, lm) = tilt(zeta - step);
        }
        let v = view(p, covariance);
        inputs.push((lm * base.per * unit).affine(0.5, 0.0).asinh());
        inputs.push(((v.deviation * base.per).ln() * unit).affine(0.5, 0.0).asinh());
        inputs.push((p.dot(u) * base.per * unit).affine(0.5, 0.0).asinh());
        inputs.extend(terms(v, f[2]).iter().map(|&t| (t * unit).asinh()));
    }
    let amplitude = size * size.affine(1.0, 1.0).inverse();
    Inputs {
        shares: shares.id,
        covariance: covariance.id,
        log_moneyness: k.id,
        variance: base.variance.id,
        amplitude: amplitude.id,
        names: vec![],
        network: inputs.iter().map(|n| n.id).collect(),
        graph: r.finish(),
    }
}
