// Runs inside a report that is shown at the width of a phone, and tells the outer page its faults.
const faults = [];
document.addEventListener("securitypolicyviolation", event => faults.push("request: " + event.blockedURI));
addEventListener("load", () => setTimeout(() => {
  const root = document.documentElement;
  if (root.scrollWidth > root.clientWidth) faults.push("too wide: " + root.scrollWidth);
  const files = [];
  for (const link of document.querySelectorAll("a")) {
    const target = link.getAttribute("href");
    if (!target.startsWith("#") && !target.startsWith("data:")) files.push(target);
    if (target.startsWith("#") && !document.getElementById(target.slice(1))) faults.push("broken link: " + target);
  }
  for (const text of document.querySelectorAll("svg text")) {
    const frame = text.ownerSVGElement.getBoundingClientRect(), box = text.getBoundingClientRect();
    const size = parseFloat(getComputedStyle(text).fontSize) * frame.width / text.ownerSVGElement.viewBox.baseVal.width;
    if (size < 7.5) faults.push("too small: " + text.textContent);
    if (box.left < frame.left || box.right > frame.right + 1 || box.bottom > frame.bottom + 1) {
      faults.push("cut off: " + text.textContent);
    }
  }
  parent.postMessage({ faults, files, figures: document.querySelectorAll("figure svg").length }, "*");
}, 50));
