// Panning, zooming, and the words beside the map.

const LISTED_MEMBERS = 300;
const pointers = new Map();
let travelled = 0;

const nameOf = (object) => data.names[object] || `Record ${data.records[object]}`;
const titleOf = (center) => `${data.centers[center].isNew ? "Center" : "Existing center"} ${center}`;

function lengthText(length, given = data.distanceUnit) {
  const [number, unit] = given === "m" && length >= 1e4 ? [length / 1e3, "km"] : [length, given];
  const digits = number.toLocaleString("en", { maximumSignificantDigits: 6 });
  return unit ? `${digits} ${unit}` : digits;
}

function clusterText(center) {
  const { objects: count, radius, weight } = data.centers[center];
  const weighing = weight === null ? "" : `, a weight of ${weight.toLocaleString("en")}`;
  return `${count.toLocaleString("en")} object${count === 1 ? "" : "s"} within ${lengthText(radius)}${weighing}`;
}

function serviceText(object) {
  if (data.distances[object] === null) return "Left out: no way to any center";
  const text = `${lengthText(data.distances[object])} from center ${data.assignment[object]}`;
  return outliers.has(object) ? `Left out: ${text}` : text;
}

function moved() {
  const limit = (150 * data.step) / view.scale;
  const power = 10 ** Math.floor(Math.log10(limit));
  const length = [5 * power, 2 * power].find((it) => it <= limit) ?? power;
  element("scale").style.width = `${(length * view.scale) / data.step}px`;
  element("scale").textContent = lengthText(length, data.unit);
  element("tip").hidden = true;
  repaint();
}

function pan(dx, dy) {
  view.x += dx;
  view.y += dy;
  moved();
}

function zoom(factor, x = view.width / 2, y = view.height / 2) {
  const scale = Math.min(Math.max(view.scale * factor, view.fitted / 8), view.fitted * 2e4);
  const growth = scale / view.scale - 1;
  view.scale = scale;
  pan((view.x - x) * growth, (view.y - y) * growth);
}

function fit() {
  const [width, height] = data.size;
  const scale = 0.92 * Math.min(view.width / width, view.height / height);
  view.fitted = view.scale = Number.isFinite(scale) ? scale : 1e-5;
  [view.x, view.y] = [(view.width - width * view.scale) / 2, (view.height - height * view.scale) / 2];
  moved();
}

function resize() {
  const [width, height] = [canvas.clientWidth, canvas.clientHeight].map((it) => Math.max(it, 1));
  const [dx, dy] = [(width - view.width) / 2, (height - view.height) / 2];
  Object.assign(view, { width, height });
  if (view.scale === view.fitted) fit();
  else pan(dx, dy);
}

function under(x, y) {
  const reach = badgeSize() + 3;
  const center = data.centers.findLastIndex(({ at }) => {
    const [cx, cy] = onScreen(at);
    return Math.hypot(cx - x, cy - y) <= reach;
  });
  const place = [(x - view.x) / view.scale, (y - view.y) / view.scale];
  return { center, object: center < 0 ? objects.pick(...place, 6 / view.scale) : -1 };
}

function hover(x, y) {
  const [{ center, object }, tip] = [under(x, y), element("tip")];
  tip.hidden = center < 0 && object < 0;
  canvas.style.cursor = tip.hidden ? "" : "pointer";
  if (object !== chosen.object) repaint();
  chosen.object = object;
  if (tip.hidden) return;
  element("tip-title").textContent = center >= 0 ? titleOf(center) : nameOf(object);
  element("tip-text").textContent = center >= 0 ? clusterText(center) : serviceText(object);
  tip.style.left = `${Math.max(Math.min(x + 14, view.width - tip.offsetWidth - 4), 0)}px`;
  tip.style.top = `${y + 18 + tip.offsetHeight > view.height ? y - tip.offsetHeight - 8 : y + 18}px`;
}

function memberRow(object) {
  const [row, distance] = [document.createElement("li"), document.createElement("span")];
  distance.textContent = lengthText(data.distances[object]);
  row.append(nameOf(object), distance);
  row.onpointerenter = () => {
    chosen.object = object;
    repaint();
  };
  row.onclick = () => {
    const [x, y] = onScreen(objects.boxes.subarray(4 * object));
    pan(view.width / 2 - x, view.height / 2 - y);
  };
  return row;
}

function choose(center) {
  chosen.center = center;
  element("details").hidden = center < 0;
  repaint();
  if (center < 0) return;
  const members = [...data.assignment.keys()].filter((object) => data.assignment[object] === center && !outliers.has(object));
  members.sort((a, b) => data.distances[b] - data.distances[a]);
  const place = data.centers[center].place.map((it) => Number(it.toPrecision(9))).join(", ");
  const which = members.length > LISTED_MEMBERS ? `The ${LISTED_MEMBERS} farthest:` : "Farthest first:";
  element("details-title").textContent = titleOf(center);
  element("details-text").textContent = `At ${place}. ${clusterText(center)}. ${which}`;
  element("members").replaceChildren(...members.slice(0, LISTED_MEMBERS).map(memberRow));
}

canvas.onpointerdown = (event) => {
  canvas.setPointerCapture(event.pointerId);
  if (pointers.size === 0) travelled = 0;
  pointers.set(event.pointerId, [event.offsetX, event.offsetY]);
};

canvas.onpointermove = ({ pointerId, offsetX: x, offsetY: y }) => {
  if (!pointers.has(pointerId)) return hover(x, y);
  const [lastX, lastY] = pointers.get(pointerId);
  const other = [...pointers].find(([id]) => id !== pointerId)?.[1];
  pointers.set(pointerId, [x, y]);
  travelled += Math.hypot(x - lastX, y - lastY);
  if (!other) return pan(x - lastX, y - lastY);
  const [before, after] = [[lastX, lastY], [x, y]].map(([u, v]) => Math.hypot(u - other[0], v - other[1]) + 1);
  zoom(after / before, ...other);
};

canvas.onpointerup = ({ pointerId, offsetX: x, offsetY: y }) => {
  if (!pointers.delete(pointerId) || travelled > 4) return;
  const { center, object } = under(x, y);
  choose(object < 0 ? center : data.assignment[object]);
  hover(x, y);
};

canvas.onpointercancel = (event) => pointers.delete(event.pointerId);
canvas.onpointerleave = () => (element("tip").hidden = true);
canvas.ondblclick = (event) => zoom(2, event.offsetX, event.offsetY);
canvas.onwheel = (event) => {
  event.preventDefault();
  zoom(Math.exp(-event.deltaY * (event.deltaMode ? 0.06 : 0.002)), event.offsetX, event.offsetY);
};

const keys = {
  ArrowLeft: () => pan(80, 0),
  ArrowRight: () => pan(-80, 0),
  ArrowUp: () => pan(0, 80),
  ArrowDown: () => pan(0, -80),
  Escape: () => choose(-1),
  "+": () => zoom(2),
  "=": () => zoom(2),
  "-": () => zoom(0.5),
  0: fit,
};
document.onkeydown = (event) => void (event.ctrlKey || event.metaKey || keys[event.key]?.());
element("zoom-in").onclick = keys["+"];
element("zoom-out").onclick = keys["-"];
element("zoom-fit").onclick = fit;
element("close").onclick = keys.Escape;
element("show-witness").disabled = data.witness.length === 0;
if (streets.count > 0) Object.assign(element("show-circles"), { checked: false, disabled: true });
element("scale").hidden = !data.hasScale;
element("show-areas").disabled = data.centers.every(({ area }) => area.length === 0);
document.querySelectorAll("input").forEach((box) => (box.onchange = repaint));
new ResizeObserver(resize).observe(canvas);
resize();
