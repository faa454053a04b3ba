// Runs last in a framed page, and tells the page around it what a reader could not read whole.
(function () {
  'use strict';
  const FIGURE = /(?<![\w/.,-])(?:\d{4}-\d\d-\d\d|[±+−-]?\d(?:[\d,.]*\d)?(?:e-?\d+)?%?)(?![\w/])/g;
  const faults = [];
  const within = (inner, outer) => inner.left >= outer.left - 1 && inner.right <= outer.right + 1
    && inner.top >= outer.top - 3 && inner.bottom <= outer.bottom + 3;
  const overlap = (a, b) => Math.min(a.right, b.right) - Math.max(a.left, b.left) > 1
    && Math.min(a.bottom, b.bottom) - Math.max(a.top, b.top) > 3;

  document.querySelectorAll('details').forEach(details => { details.open = true; });
  if (name === 'A4') dispatchEvent(new Event('beforeprint'));
  if (innerWidth !== Number(frameElement.width)) faults.push('the page is ' + innerWidth + ' wide');
  if (document.documentElement.scrollWidth > innerWidth) faults.push('the page scrolls sideways');

  const texts = document.createTreeWalker(document.body, NodeFilter.SHOW_TEXT);
  while (texts.nextNode()) {
    const node = texts.currentNode;
    if (node.parentElement.closest('script, style, svg')) continue;
    for (const found of node.data.matchAll(FIGURE)) {
      const range = new Range();
      range.setStart(node, found.index);
      range.setEnd(node, found.index + found[0].length);
      const boxes = [...range.getClientRects()].filter(box => box.width > 0);
      if (boxes.some(box => Math.abs(box.top - boxes[0].top) > 3)) faults.push('split: ' + found[0]);
      // A stacked table keeps its headings for screen readers, and shows them beside the entries.
      if (!boxes.length || node.parentElement.closest('thead')?.clientHeight <= 1) continue;
      for (let around = node.parentElement; around; around = around.parentElement) {
        if (!within(range.getBoundingClientRect(), around.getBoundingClientRect())) {
          faults.push('not wholly visible: ' + found[0]);
          break;
        }
      }
    }
  }

  document.querySelectorAll('td:not(:empty)').forEach(entry => {
    const heading = entry.closest('table').querySelectorAll('th')[entry.cellIndex];
    if (heading?.textContent && heading.closest('thead').clientHeight <= 1 && getComputedStyle(entry, '::before').content === 'none') {
      faults.push('no heading: ' + entry.textContent);
    }
  });

  document.querySelectorAll('figure').forEach(figure => {
    const chart = figure.querySelector('svg'), spec = JSON.parse(figure.querySelector('script').textContent);
    const labels = [...chart.querySelectorAll('text')].filter(label => label.textContent.trim())
      .map(label => ({ text: label.textContent, box: label.getBoundingClientRect() }));
    labels.forEach(({ text, box }, i) => {
      if (text.includes('\u2026') || !within(box, chart.getBoundingClientRect())) faults.push('cut label: ' + text);
      labels.slice(0, i).filter(other => overlap(box, other.box)).forEach(other => faults.push('overlap: ' + text + ' | ' + other.text));
    });
    const drawn = labels.flatMap(label => label.text.match(FIGURE) ?? []);
    [spec.x?.title, spec.y?.title, spec.categories, spec.rows, spec.columns, spec.series?.flatMap(one => one.texts), spec.tiles?.map(tile => tile.text)]
      .flat().flatMap(text => text?.match(FIGURE) ?? [])
      .filter(wanted => !drawn.includes(wanted)).forEach(wanted => faults.push('not whole in a chart: ' + wanted));
  });

  for (const text of ['checked', ...new Set(faults)]) {
    parent.document.body.append(Object.assign(document.createElement('li'), { textContent: name + ': ' + text }));
  }
})();
