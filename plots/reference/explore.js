// Adds to a finished page: values under the pointer, and a choice of metric and algorithms.
"use strict";

const make = (tag, attributes, ...children) => {
  const isSvg = ["svg", "path", "text", "circle"].includes(tag);
  const element = isSvg ? document.createElementNS("http://www.w3.org/2000/svg", tag) : document.createElement(tag);
  for (const [name, value] of Object.entries(attributes)) element.setAttribute(name, value);
  element.append(...children);
  return element;
};

const UNITS = { time: [[1e9, " s"], [1e6, " ms"], [1e3, " µs"], [1, " ns"]], bytes: [[1e9, " GB"], [1e6, " MB"], [1e3, " kB"], [1, " B"]] };
const spell = (value, unit) => {
  const [size, name] = UNITS[unit]?.find(([size]) => value >= size || size === 1) ?? [1, ""];
  return (value / size).toLocaleString("en", { maximumSignificantDigits: 3 }) + name;
};

const clip = (text, most) => (text.length > most ? text.slice(0, most - 1) + "…" : text);

// One panel, in the coordinates and the look of those that the page came with.
function panel(data, { setting, axis, ticks, marks, values }, metric, picked, font) {
  const [, label, unit] = data.metrics[metric];
  const all = data.panels.flatMap(it => picked.flatMap(index => it.values[metric][index])).filter(y => y !== null);
  const isLog = all.every(y => y > 0) && Math.max(...all) > 4 * Math.min(...all);
  const warp = isLog ? Math.log10 : y => y;
  const [low, high] = [isLog ? warp(Math.min(...all)) : 0, all.some(y => y > 0) ? warp(Math.max(...all)) : 1];
  const [top, bottom, left] = [200, Math.max(1090, 200 + 52 * picked.length), 250];
  const right = 1550 - 25 * Math.max(0, ...picked.map(index => clip(data.algorithms[index][0], 26).length));
  const up = y => bottom - 30 - (bottom - top - 30) * (warp(y) - low) / (high - low);
  const across = x => left + 30 + (right - left - 50) * Math.log(x / ticks[0][0]) / (Math.log(ticks.at(-1)[0] / ticks[0][0]) || 1);
  const svg = make("svg", { viewBox: `0 0 1600 ${bottom + 190}`, "font-size": 46, "font-family": font, role: "img", "aria-label": label });
  const write = (text, x, y, more) => svg.append(make("text", { x, y, fill: "#5c646e", ...more }, text));
  const stroke = (d, stroke, width) => svg.append(make("path", { d, stroke, fill: "none", "stroke-width": width }));
  write(`${label[0].toUpperCase()}${label.slice(1)} against ${axis}`, 32, 72, { fill: "#22262b", "font-size": 56, "font-weight": "bold" });
  write(clip(setting, 62), 32, 140);
  write(axis, (left + right) / 2, bottom + 140, { "text-anchor": "middle" });
  const round = [...Array(30).keys()].flatMap(power => (high - low < 2.5 ? [1, 2, 5] : [1]).map(it => it * 10 ** (power - 9)));
  const step = [1, 2, 5, 10].map(it => it * 10 ** Math.floor(Math.log10(high / 6))).find(it => it >= high / 6);
  for (const y of (isLog ? round : [0, 1, 2, 3, 4, 5, 6].map(it => it * step)).filter(y => warp(y) >= low && warp(y) <= high)) {
    stroke(`M${left} ${up(y)}H${right}`, "#e9ecef", 3);
    write(spell(y, unit), left - 20, up(y) + 15, { "text-anchor": "end" });
  }
  ticks.forEach(([x, text], at) => at % Math.ceil(ticks.length / 5) || write(text, across(x), bottom + 62, { "text-anchor": "middle" }));
  stroke(`M${left} ${top - 24}V${bottom}H${right}`, "#5c646e", 3);
  const [tips, names] = [[], []];
  for (const index of picked) {
    const [name, colour] = data.algorithms[index];
    const dots = values[metric][index].flatMap((y, at) => (y === null ? [] : [{ x: across(ticks[at][0]), y: up(y), value: y, at }]));
    if (dots.length) stroke("M" + dots.map(({ x, y }) => `${x} ${y}`).join(" "), colour, 7);
    if (dots.length) names.push({ name, colour, y: dots.at(-1).y });
    for (const { x, y, value, at } of dots) {
      const mark = data.marks[marks[index][at]] ?? "";
      svg.append(make("circle", { cx: x, cy: y, r: 10, stroke: colour, "stroke-width": 5, fill: mark ? "#fff" : colour }));
      tips.push([x, y, name, `${spell(value, unit)} at ${axis} = ${ticks[at][1]}`, mark].join("\t"));
    }
  }
  let taken = -Infinity;
  names.sort((a, b) => a.y - b.y).forEach(({ name, colour, y }, at) => {
    taken = Math.min(Math.max(y, taken + 52), bottom - 52 * (names.length - 1 - at));
    write(clip(name, 26), right + 20, taken + 15, { fill: colour });
  });
  return make("div", { "data-tips": tips.join("\n") }, svg);
}

// The choice is kept in the address, so that a link to it can be passed on.
for (const figure of document.querySelectorAll("[data-explore]")) {
  const data = JSON.parse(figure.dataset.explore), panels = figure.querySelector(".panels"), drawn = [...panels.children];
  if (!data.metrics.length) continue;
  const font = figure.querySelector("svg").getAttribute("font-family");
  const metric = make("select", { "aria-label": "Metric" }, ...data.metrics.map(([value, label]) => make("option", { value }, label)));
  const buttons = data.algorithms.map(([name, colour]) => make("button", { style: "--c:" + colour }, name));
  const reset = make("a", { href: "#" + figure.id }, "reset");
  const show = choice => {
    const picked = choice?.slice(1).map(Number).filter(index => index in buttons);
    metric.selectedIndex = Math.max(0, data.metrics.findIndex(([name]) => name === choice?.[0]));
    buttons.forEach((button, index) => button.setAttribute("aria-pressed", picked?.includes(index) ?? data.algorithms[index][2]));
    panels.replaceChildren(...(choice ? data.panels.map(it => panel(data, it, metric.selectedIndex, picked, font)) : drawn));
    reset.hidden = !choice;
  };
  const choose = choice => {
    const address = new URL(location);
    choice ? address.searchParams.set(figure.id, choice.join(" ")) : address.searchParams.delete(figure.id);
    show(choice);
    history.replaceState(null, "", address);
  };
  const toggled = other => buttons.flatMap((button, index) => ((button.ariaPressed === "true") !== (button === other) ? [index] : []));
  metric.onchange = () => choose([metric.value, ...toggled()]);
  buttons.forEach(button => (button.onclick = () => choose([metric.value, ...toggled(button)])));
  reset.onclick = () => (choose(), false);
  figure.append(make("div", { class: "controls" }, metric, ...buttons, reset));
  show(new URL(location).searchParams.get(figure.id)?.split(" "));
}

const tip = document.body.appendChild(make("div", { class: "tip", hidden: "" }));
for (const kind of ["pointermove", "pointerdown", "scroll"]) addEventListener(kind, event => {
  const holder = event.target.closest?.("[data-tips]");
  const dots = (holder?.dataset.tips.split("\n") ?? []).filter(Boolean).map(line => {
    const [x, y, ...text] = line.split("\t"), at = new DOMPoint(x, y).matrixTransform(holder.firstChild.getScreenCTM());
    return { at, text, distance: Math.hypot(at.x - event.clientX, at.y - event.clientY) };
  });
  const nearest = dots.sort((a, b) => a.distance - b.distance).find(dot => dot.distance < 24);
  tip.hidden = !nearest;
  if (!nearest) return;
  tip.textContent = nearest.text.join("\n").trim();
  const reach = tip.offsetWidth / 2;
  tip.style.cssText = `left:${Math.min(Math.max(nearest.at.x, reach), innerWidth - reach)}px;top:${nearest.at.y}px`;
});
