//! A chart as pgfplots code, to be set in a paper's own fonts at the width of its column.

use super::model::{Chart, Colour, Mark};
use super::scale::Scale;
use crate::report::tex::escaped;

const MARKERS: [&str; 5] = ["*", "square*", "triangle*", "diamond*", "pentagon*"];

pub(in crate::report) fn pgfplots(chart: &Chart) -> String {
    let (x, y) =
        (Scale::new(&chart.x.spacing, &chart.xs()), Scale::new(&chart.y.spacing, &chart.ys()));
    let turned = chart.is_turned();
    let (names, margin) = if turned { (["y", "x"], 135) } else { (["x", "y"], 55) };
    let mut code = format!(
        "% Needs \\usepackage{{pgfplots}}. Hollow markers carry a caveat, and crosses are failures.\n\
         \\noindent\\begin{{tikzpicture}}\n\\begin{{axis}}[\n  \
         scale only axis, width=\\linewidth-{margin}pt, height=0.55\\linewidth, font=\\footnotesize,\n  \
         grid=major, grid style={{black!10}}, legend cell align=left, scaled ticks=false, ylabel near ticks,\n  \
         legend style={{at={{(1,0)}}, yshift=-30pt, anchor=north east, draw=none, font=\\scriptsize}},\n  \
         legend columns={},\n",
        if chart.series.iter().all(|series| series.label.len() <= 20) { 2 } else { 1 },
    );
    for (name, (scale, label)) in
        names.into_iter().zip([(&x, &chart.x.label), (&y, &chart.y.label)])
    {
        let step = if name == "x" { scale.ticks.len().div_ceil(7).max(1) } else { 1 };
        let ticks = scale.ticks.iter().step_by(step);
        let (ticks, texts): (Vec<_>, Vec<_>) =
            ticks.map(|t| (format!("{:.6e}", t.0), braced(&t.1, 30))).unzip();
        let (from, to) = (scale.ends.start, scale.ends.end);
        code += &format!(
            "  {name}mode={}, {name}min={:.6e}, {name}max={:.6e}, {name} dir={}, {name}label={},\n  \
             {name}tick={{{}}},\n  {name}ticklabels={{{}}},\n",
            if scale.is_log { "log" } else { "normal" },
            from.min(to),
            from.max(to),
            if from < to { "normal" } else { "reverse" },
            braced(label, 45),
            ticks.join(","),
            texts.join(","),
        );
    }
    code += "]\n";
    let mut plot =
        |[r, g, b]: Colour, style: &str, points: Vec<(f64, Option<f64>)>, label: &str| {
            let point = |&(along, value): &(f64, Option<f64>)| {
                let (a, b) = (x.place(Some(along)), y.place(value));
                if turned { format!("({b:.6e},{a}) ") } else { format!("({a:.6e},{b:.6e}) ") }
            };
            let (entry, forget) = match label {
                _ if points.is_empty() => return,
                _ if label.is_empty() || turned => (String::new(), ", forget plot"),
                _ => (format!("\\addlegendentry{}\n", braced(label, 36)), ""),
            };
            let points: String = points.iter().map(point).collect();
            let colour = format!("color={{rgb,255:red,{r};green,{g};blue,{b}}}, mark size=1.5pt");
            code +=
                &format!("\\addplot[{colour}, {style}{forget}] coordinates {{{points}}};\n{entry}");
        };
    for series in &chart.series {
        let dots = |marks: std::ops::Range<u8>| {
            let dots = series.dots.iter().filter(|dot| marks.contains(&(dot.mark as u8)));
            dots.map(|dot| (dot.x, dot.y)).collect()
        };
        let (colour, marker, failed) =
            (series.style.colour, MARKERS[series.style.marker % 5], Mark::Failed as u8);
        let line = if turned { "only marks" } else { "semithick" };
        plot(colour, &format!("{line}, mark={marker}"), dots(0..failed), &series.label);
        plot(
            colour,
            &format!("only marks, mark={marker}, mark options={{fill=white}}"),
            dots(1..failed),
            "",
        );
        plot(colour, "only marks, mark=x, mark size=3pt", dots(failed..failed + 1), "");
    }
    for guide in &chart.guides {
        plot(
            guide.colour,
            "dashed",
            guide.points.iter().map(|&(x, y)| (x, Some(y))).collect(),
            &guide.label,
        );
    }
    code + "\\end{axis}\n\\end{tikzpicture}\n"
}

/// At most `most` characters of `text`, as one argument.
fn braced(text: &str, most: usize) -> String {
    format!("{{{}}}", escaped(&text.chars().take(most).collect::<String>()))
}
