// Draws each figure from the JSON beside it. Users' names reach ECharts only as plain text, with rich text off, and
// reach tooltips and legends only through textContent.
(function () {
  'use strict';
  const COLOURS = ['#1f4e79', '#d9822b', '#2a9d8f', '#b5403c', '#7b5ea7', '#5aa5dc', '#8a8d2f', '#c9699b', '#7a5c44', '#3c4650'];
  const INK = '#1b2733', SOFT = '#586574', RULE = '#e4e8ed', GREY = '#8a95a1';
  const FAMILY = '"Segoe UI", "Helvetica Neue", Arial, "Liberation Sans", sans-serif';
  const FONT = '12px ' + FAMILY;
  const LINE = 14;
  const PRINTED_WIDTH = { whole: 860, half: 415 };

  const widthOf = text => echarts.format.getTextRect(text, FONT).width;
  const widest = texts => texts.reduce((most, text) => Math.max(most, widthOf(text)), 0);
  const least = values => values.reduce((a, b) => Math.min(a, b), Infinity);
  const greatest = values => values.reduce((a, b) => Math.max(a, b), -Infinity);
  const paler = colour => echarts.color.lerp(0.2, [colour, '#ffffff']);
  const label = (text, x, y, style) =>
    ({ type: 'text', silent: true, x, y, style: { text, font: FONT, lineHeight: LINE, fill: SOFT, verticalAlign: 'middle', ...style } });
  const rule = (x1, y1, x2, y2, stroke, lineDash) =>
    ({ type: 'line', silent: true, shape: { x1, y1, x2, y2 }, style: { stroke, lineWidth: 1, lineDash } });

  function element(tag, className, text) {
    return Object.assign(document.createElement(tag), { className, textContent: text });
  }

  function tip(lines) {
    const box = element('div', 'tip', '');
    lines.filter(Boolean).forEach(line => box.append(element('p', '', line)));
    return box;
  }

  // A word ends at a space, or at a slash, underscore or hyphen that is no part of a figure.
  const wordsOf = text => text.match(/(?:-(?=\d))?(?:(?:\d[eE]?|[=(])-\d|[^\s/_-])*[/_-]*\s*/gu).filter(Boolean);
  const FIGURE = /[±+−-]?\d(?:[\d,.]|[eE]?-?\d){0,22}%?/gu, FIGURE_OR_LETTER = new RegExp(FIGURE.source + '|[^]', 'gu');
  const heightOf = texts => LINE * Math.max(greatest(texts.map(text => text.split('\n').length)), 1);
  const widestFigure = texts => widest(texts.flatMap(text => text.match(FIGURE) ?? []));

  // On as many lines as it takes. A word that is too wide for one is broken, but never within a figure.
  function wrapped(text, width) {
    const lines = [''];
    for (const piece of wordsOf(text).flatMap(word => widthOf(word.trim()) > width ? word.match(FIGURE_OR_LETTER) : word)) {
      if (lines.at(-1) && piece.trim() && widthOf((lines.at(-1) + piece).trim()) > width) lines.push('');
      lines[lines.length - 1] += piece;
    }
    return lines.map(line => line.trim()).join('\n');
  }

  function written(value, axis, digits = 4) {
    if (axis.categories.length) return axis.categories[Math.round(value)] ?? '';
    if (axis.format === 'WHOLE') return String(Number(value.toPrecision(8)));
    const shown = axis.format === 'PERCENT' ? 100 * value : value, size = Math.abs(shown);
    const text = size >= 1e15 || (size > 0 && size < 1e-5)
      ? Number(shown.toPrecision(digits)).toExponential().replace('e+', 'e')
      : (shown + 0).toLocaleString('en-US', { maximumSignificantDigits: digits });
    return axis.format === 'PERCENT' ? text + '%' : text;
  }

  function evenTicks(low, high, count, whole) {
    const rough = (high - low) / count, power = 10 ** Math.floor(Math.log10(rough));
    const step = Math.max([1, 2, 5, 10].find(factor => factor * power >= rough) * power, whole ? 1 : 0);
    const first = Math.ceil(low / step - 1e-9), last = Math.floor(high / step + 1e-9);
    return Array.from({ length: last - first + 1 }, (_, i) => (first + i) * step);
  }

  // The finest of 1-2-5, 1-3 and powers of ten that fits. The ends are logarithms.
  function logTicks(low, high, count) {
    if (high - low < 0.8) return evenTicks(10 ** low, 10 ** high, count - 1, false);
    const powers = evenTicks(Math.floor(low), Math.ceil(high), 1000, true);
    return [[1, 2, 5], [1, 3], [1]]
      .map(factors => powers.flatMap(power => factors.map(factor => factor * 10 ** power)))
      .map(ticks => ticks.filter(tick => Math.log10(tick) >= low - 1e-9 && Math.log10(tick) <= high + 1e-9))
      .find(ticks => ticks.length <= count + 1) ?? evenTicks(low, high, count, true).map(power => 10 ** power);
  }

  // ECharts' own log axis has ticks only at powers of ten, so every axis is a hidden linear one over placed values.
  function scaleOf(axis, values, margin) {
    const place = value => value === null || (axis.log && value <= 0) ? null : axis.log ? Math.log10(value) : value;
    const placed = values.map(place).filter(value => value !== null);
    let low = place(axis.min) ?? least(placed), high = place(axis.max) ?? greatest(placed);
    if (!(high - low > 1e-9 * Math.abs(high))) {
      const middle = [low, high, 0].find(Number.isFinite), half = axis.log ? 0.5 : Math.abs(middle) / 10 || 1;
      [low, high] = [place(axis.min) ?? middle - half, middle + half];
    }
    const room = margin * (high - low);
    if (place(axis.min) === null && (axis.log || low !== 0)) low -= room;
    if (place(axis.max) === null) high += room;
    const ticks = count => (axis.log ? logTicks(low, high, count) : evenTicks(low, high, count, axis.format === 'WHOLE'))
      .map(value => ({ at: place(value), text: written(value, axis, 10) }));
    return { axis, low, high, place, ticks, within: at => Math.min(Math.max(at, low), high) };
  }

  function ticksAcross(scale, width) {
    const names = scale.axis.categories;
    if (names.length) {
      const needed = Math.max(widestFigure(names), Math.min(widest(names), 80), 42) + 8;
      const every = Math.ceil(names.length * needed / width), room = Math.min(width * every / names.length, width) - 8;
      return names.map((name, at) => ({ at, text: wrapped(name, room) })).filter(tick => tick.at % every === 0);
    }
    for (let count = 10; ; count--) {
      const ticks = scale.ticks(count);
      const apart = (tick, i) => i === 0 || (tick.at - ticks[i - 1].at) / (scale.high - scale.low) * width
        > (widthOf(tick.text) + widthOf(ticks[i - 1].text)) / 2 + 14;
      if (count === 2 || ticks.every(apart)) return ticks;
    }
  }

  // A series of shapes. The function gets one that turns placed values into pixels.
  const drawing = (z, shapes) => ({
    type: 'custom', z, silent: true, tooltip: { show: false }, data: [[0, 0]],
    renderItem: (_, api) => ({ type: 'group', children: shapes((x, y) => api.coord([x, y])) }),
  });

  const hidden = scale => ({
    type: 'value', min: scale.low, max: scale.high,
    axisLine: { show: false }, axisTick: { show: false }, axisLabel: { show: false }, splitLine: { show: false },
  });

  // The grid, the ticks and the axes' titles around a plot of the given height, and the height of it all.
  function frame(x, y, yTicks, width, inner, right) {
    const top = 10, bottom = top + inner, yTitle = wrapped(y.axis?.title ?? '', inner);
    const left = widest(yTicks.map(tick => tick.text)) + (y.axis ? heightOf([yTitle]) + 18 : 10);
    const inView = (at, text) => Math.max(Math.min(at, width - widthOf(text) / 2 - 1), widthOf(text) / 2 + 1);
    // A label that is moved in from the edge may reach its neighbour, and then gives way.
    let taken = -Infinity;
    const xTicks = ticksAcross(x, width - left - right).map(tick => {
      const across = left + (tick.at - x.low) / (x.high - x.low) * (width - left - right);
      const middle = inView(across, tick.text), half = widthOf(tick.text) / 2, free = middle - half > taken + 8;
      if (free) taken = middle + half;
      return { across, middle, text: free ? tick.text : '' };
    });
    const xTitle = wrapped(x.axis.title, width - 4), under = bottom + 14 + heightOf(xTicks.map(tick => tick.text));
    const height = under + heightOf([xTitle]) + 2, hanging = { align: 'center', verticalAlign: 'top' };
    const shapes = pixel => [
      ...xTicks.flatMap(tick => [rule(tick.across, top, tick.across, bottom + 4, RULE), label(tick.text, tick.middle, bottom + 7, hanging)]),
      ...yTicks.flatMap(tick => {
        const at = pixel(x.low, tick.at)[1], text = label(tick.text, left - 8, at, { align: 'right', fill: y.axis ? SOFT : INK });
        return y.axis ? [rule(left - 4, at, width - right, at, RULE), text] : [text];
      }),
      rule(left, bottom, width - right, bottom, GREY),
      label(xTitle, inView((left + width - right) / 2, xTitle), under, hanging),
      { ...label(yTitle, 1, (top + bottom) / 2, hanging), rotation: Math.PI / 2 },
    ];
    const option = { grid: { left, right, top, bottom: height - bottom }, xAxis: hidden(x), yAxis: hidden(y), series: [drawing(1, shapes)] };
    return { height, option };
  }

  const isRange = layer => layer.kind === 'band' || layer.kind === 'whiskers';
  const gapOf = xs => xs.length < 2 ? 1 : least(xs.slice(1).map((at, i) => Math.abs(at - xs[i])));

  function rangeShapes(layer, x, y, colour, pixel) {
    const spans = layer.x.map((at, i) => [x.place(at), i])
      .filter(([at, i]) => at !== null && at === x.within(at) && (layer.y[i] !== null || layer.high[i] !== null))
      .map(([at, i]) => [
        pixel(at, y.within(y.place(layer.y[i]) ?? y.low)),
        pixel(at, y.within(layer.high[i] === null ? y.high : y.place(layer.high[i]) ?? y.low))]);
    if (layer.kind === 'band') {
      const points = [...spans.map(span => span[0]), ...spans.map(span => span[1]).reverse()];
      return points.length ? [{ type: 'polygon', shape: { points }, style: { fill: colour, opacity: 0.2 } }] : [];
    }
    return spans.flatMap(([[at, low], [, high]]) =>
      [rule(at, low, at, high, colour), rule(at - 4, low, at + 4, low, colour), rule(at - 4, high, at + 4, high, colour)]);
  }

  function layerSeries(layer, x, y, colour) {
    if (isRange(layer)) return drawing(2, pixel => rangeShapes(layer, x, y, colour, pixel));
    const data = layer.x.map((at, i) => [x.place(at) ?? '-', y.place(layer.y[i]) ?? '-']);
    if (layer.kind === 'points') {
      return { type: 'scatter', z: 5, data, color: colour, symbolSize: data.length > 60 ? 4.5 : 8, progressive: 0 };
    }
    if (layer.kind === 'columns') {
      const half = 0.45 * gapOf(data.map(point => point[0]).filter(Number.isFinite));
      const renderItem = (item, api) => {
        const [at, value] = data[item.dataIndex];
        if (at === '-' || value === '-') return undefined;
        const [left, top] = api.coord([at - half, y.within(value)]);
        const [right, bottom] = api.coord([at + half, y.axis.log ? y.low : y.within(0)]);
        return { type: 'rect', shape: { x: left, y: top, width: right - left, height: bottom - top }, style: { fill: paler(colour) } };
      };
      return { type: 'custom', z: 2, clip: true, data, renderItem };
    }
    return {
      type: 'line', zlevel: 0, z: 4, data, color: colour, showSymbol: data.length === 1, step: layer.kind === 'steps' && 'end',
      lineStyle: layer.kind === 'dashed' ? { width: 1.5, type: [5, 4] } : { width: 2 }, emphasis: { disabled: true },
    };
  }

  // Each label takes the first row in which it covers no other.
  function markShapes(marks, x, y, pixel) {
    const [left, top] = pixel(x.low, y.high), [right, bottom] = pixel(x.high, y.low), taken = [];
    return marks.flatMap(mark => {
      const scale = mark.axis === 'x' ? x : y, at = scale.place(mark.at);
      if (at === null || at !== scale.within(at)) return [];
      const [across, down] = pixel(at, at);
      const text = wrapped(mark.label, (mark.axis === 'y' ? right - left : Math.max(across - left, right - across)) - 10);
      const width = widthOf(text), height = heightOf([text]);
      const start = mark.axis === 'y' ? left + 5 : across + 5 + width > right ? Math.max(across - 5 - width, left) : across + 5;
      const covers = box => row < box.row + box.height && box.row < row + height && start < box.end + 6 && box.start < start + width + 6;
      let row = mark.axis === 'y' ? Math.max(down - 3 - height, top - 7) : top;
      while (taken.some(covers)) row += LINE + 1;
      taken.push({ row, height, start, end: start + width });
      return [
        mark.axis === 'x' ? rule(across, top, across, bottom, SOFT, [3, 3]) : rule(left, down, right, down, SOFT, [3, 3]),
        { ...label(text, start, row, { fill: INK, verticalAlign: 'top', backgroundColor: 'rgba(255,255,255,.8)', padding: 1 }), z2: 9 }];
    });
  }

  function plotTip(spec, found) {
    const hits = [].concat(found).map(hit => [spec.layers[hit.seriesIndex], hit.dataIndex])
      .filter(([layer, i]) => layer && !isRange(layer) && layer.y[i] !== null);
    return tip(hits.flatMap(([layer, i], number) => {
      const range = spec.layers.find(other => isRange(other) && other.name === layer.name && other.x[i] === layer.x[i]);
      const ends = range ? [range.y[i], range.high[i]].map(end => end === null ? '\u2026' : written(end, spec.y)) : [];
      return [
        layer.labels[i],
        number === 0 && spec.x.title + ': ' + written(layer.x[i], spec.x),
        (layer.name || spec.y.title) + ': ' + written(layer.y[i], spec.y) + (range ? ' (' + ends.join(' to ') + ')' : '')];
    }));
  }

  function plot(spec, width) {
    const names = [...new Set(spec.layers.map(layer => layer.name).filter(Boolean))];
    const colourOf = name => name ? COLOURS[names.indexOf(name) % COLOURS.length] : GREY;
    const marked = axis => spec.marks.filter(mark => mark.axis === axis).map(mark => mark.at);
    const columns = spec.layers.filter(layer => layer.kind === 'columns');
    const edges = spec.x.log ? [] : columns.flatMap(layer => [least(layer.x) - gapOf(layer.x) / 2, greatest(layer.x) + gapOf(layer.x) / 2]);
    const x = scaleOf(spec.x, [...spec.layers.flatMap(layer => layer.x), ...marked('x'), ...edges.filter(Number.isFinite)], 0.025);
    const y = scaleOf(spec.y, [...spec.layers.flatMap(layer => layer.y.concat(layer.high)), ...marked('y'), ...columns.map(() => 0)], 0.05);
    const { height, option } = frame(x, y, y.ticks(7), width, width > 600 ? 286 : 226, 12);
    option.series.unshift(...spec.layers.map(layer => layerSeries(layer, x, y, colourOf(layer.name))));
    option.series.push(drawing(6, pixel => markShapes(spec.marks, x, y, pixel)));
    option.tooltip = {
      trigger: spec.layers.some(layer => layer.kind === 'points') ? 'item' : 'axis', axisPointer: { axis: 'x' },
      formatter: found => plotTip(spec, found),
    };
    const keyOf = name => spec.layers.find(layer => layer.name === name && !isRange(layer)) ?? spec.layers.find(layer => layer.name === name);
    return { height, option, legend: names.map(name => ({ name, colour: colourOf(name), kind: keyOf(name).kind })) };
  }

  function bars(spec, width) {
    const count = spec.series.length, thickness = count > 1 ? 13 : 18, rows = spec.categories.length;
    const x = scaleOf(spec.x, [0, ...spec.series.flatMap(one => one.value.concat(one.low, one.high))], 0);
    const y = { low: -rows + 0.5, high: 0.5 }, right = widest(spec.series.flatMap(one => one.texts)) + 12;
    // Names go above their bars where, beside them, they would take many lines or leave the bars too little room.
    const beside = spec.categories.map(name => wrapped(name, 0.36 * width));
    const above = heightOf(beside) > 2 * LINE || width - widest(beside) - right < 0.45 * width;
    const names = above ? spec.categories.map(name => wrapped(name, width - 14)) : beside, over = above ? heightOf(names) + 2 : 0;
    const pitch = Math.max(over + count * thickness + 10, heightOf(names) + 4);
    const { height, option } = frame(x, y, above ? [] : names.map((text, row) => ({ at: -row, text })), width, rows * pitch, right);
    if (above) {
      option.series.push(drawing(4, pixel => names.map((name, row) => {
        const [left, middle] = pixel(x.low, -row);
        return label(name, left, middle + (over - count * thickness) / 2 - 1, { fill: INK, verticalAlign: 'bottom', backgroundColor: '#fff' });
      })));
    }
    const barsOf = (one, number) => ({
      type: 'custom', z: 3, data: one.value.map((_, row) => [0, -row]),
      renderItem: ({ dataIndex: row }, api) => {
        const across = value => api.coord([x.within(value), 0])[0];
        const middle = api.coord([0, -row])[1] + over / 2 + (number - (count - 1) / 2) * thickness, value = one.value[row] ?? 0;
        const ranged = one.value[row] !== null && one.low[row] !== one.high[row];
        const low = across(ranged ? one.low[row] ?? x.low : value), high = across(ranged ? one.high[row] ?? x.high : value);
        const caps = one.high[row] === null ? [low] : [low, high];
        const shape = { x: across(0), y: middle - thickness / 2 + 0.5, width: across(value) - across(0), height: thickness - 1 };
        return { type: 'group', children: [
          { type: 'rect', shape, style: { fill: paler(COLOURS[number % COLOURS.length]) } },
          ...(high - low > 2 ? [rule(low, middle, high, middle, INK), ...caps.map(at => rule(at, middle - 3, at, middle + 3, INK))] : []),
          label(one.texts[row], Math.max(high, across(0)) + 5, middle, { font: '11px ' + FAMILY })] };
      },
    });
    option.series.unshift(...spec.series.map(barsOf));
    const line = (one, row) => one.name + ': ' + one.texts[row] + (one.low[row] === one.high[row] ? ''
      : ' (' + [one.low[row], one.high[row]].map(end => end === null ? '\u2026' : written(end, spec.x)).join(' to ') + ')');
    option.tooltip = { formatter: ({ dataIndex: row }) => tip([spec.categories[row], ...spec.series.map(one => line(one, row))]) };
    return { height, option, legend: spec.series.map((one, i) => ({ name: one.name, colour: COLOURS[i % COLOURS.length], kind: 'bar' })) };
  }

  // Columns that do not fit side by side continue in further bands, each with the rows' names.
  function heat(spec, width) {
    const rows = spec.rows.map(name => wrapped(name, Math.max(0.25 * width, 130))), left = widest(rows) + 10;
    const needed = 8 + Math.max(widest(spec.tiles.map(tile => tile.text)), widestFigure(spec.columns), Math.min(widest(spec.columns.flatMap(wordsOf)), 80));
    const bands = Math.ceil(spec.columns.length / Math.max(Math.floor((width - left) / needed), 1));
    const across = Math.ceil(spec.columns.length / bands), pitch = (width - left) / across;
    const columns = spec.columns.map(name => wrapped(name, pitch - 6)), texts = spec.tiles.map(tile => wrapped(tile.text, pitch - 6));
    const heights = rows.map((name, row) =>
      Math.max(heightOf([name, ...texts.filter((_, i) => spec.tiles[i].row === row)]) + 6, rows.length > 14 ? 22 : 32));
    const down = row => heights.slice(0, row).reduce((sum, one) => sum + one, 0);
    const tops = [];
    let height = 0;
    for (let band = 0; band < bands; band++) {
      tops.push(height + heightOf(columns.slice(band * across, (band + 1) * across)) + (band ? 20 : 10));
      height = tops[band] + down(rows.length);
    }
    const cornerOf = (row, column) => [left + column % across * pitch, tops[Math.floor(column / across)] + down(row)];
    const most = greatest(spec.tiles.map(tile => tile.value ?? 0));
    const renderItem = ({ dataIndex: i }) => {
      const tile = spec.tiles[i], [x, y] = cornerOf(tile.row, tile.column);
      const shade = most > 0 ? Math.sqrt(Math.max(tile.value ?? 0, 0) / most) : 0;
      const fill = echarts.color.lerp(shade, ['#f3f7fb', '#9cc0e0', '#3f7cb4', '#173d61']);
      return { type: 'group', children: [
        { type: 'rect', shape: { x: x + 1, y: y + 1, width: pitch - 2, height: heights[tile.row] - 2 }, style: { fill } },
        label(texts[i], x + pitch / 2, y + heights[tile.row] / 2, { align: 'center', fill: shade > 0.58 ? '#fff' : INK })] };
    };
    const names = () => [
      ...columns.map((name, column) => {
        const [x, y] = cornerOf(0, column);
        return label(name, x + pitch / 2, y - 5, { align: 'center', verticalAlign: 'bottom', fill: INK });
      }),
      ...tops.flatMap(top => rows.map((name, row) => label(name, left - 8, top + down(row) + heights[row] / 2, { align: 'right', fill: INK })))];
    const option = {
      grid: { left: 0, right: 0, top: 0, bottom: 0 }, xAxis: hidden({ low: 0, high: 1 }), yAxis: hidden({ low: 0, high: 1 }),
      tooltip: { formatter: ({ dataIndex: i }) => tip([spec.rows[spec.tiles[i].row], spec.columns[spec.tiles[i].column], spec.tiles[i].detail]) },
      series: [{ type: 'custom', progressive: 0, data: spec.tiles.map(() => [0, 0]), renderItem }, drawing(1, names)],
    };
    return { height: height + 2, option, legend: [] };
  }

  function draw(figure, width) {
    const box = figure.querySelector('.chart'), spec = JSON.parse(figure.querySelector('script').textContent);
    const { height, option, legend } = { plot, bars, heat }[spec.type](spec, width);
    echarts.dispose(box);
    box.style.height = height + 'px';
    echarts.init(box, null, { renderer: 'svg', width, height }).setOption(
      { ...option, animation: false, textStyle: { fontFamily: FAMILY }, tooltip: { ...option.tooltip, confine: true } });
    box.querySelector('svg').setAttribute('viewBox', '0 0 ' + width + ' ' + height);
    figure.querySelector('.legend').replaceChildren(...(legend.length < 2 ? [] : legend).map(key => {
      const entry = element('span', '', key.name), swatch = element('i', key.kind, '');
      swatch.style.background = swatch.style.color = key.colour;
      entry.prepend(swatch);
      return entry;
    }));
  }

  // One chart's failure is reported, and the others are still drawn.
  function drawAll(widthFor) {
    document.querySelectorAll('figure').forEach(figure => {
      try {
        draw(figure, widthFor(figure));
      } catch (error) {
        console.error(error.stack);
      }
    });
  }

  let drawnAt;
  function fitScreen() {
    drawnAt = document.body.clientWidth;
    drawAll(figure => Math.max(figure.clientWidth, 280));
  }
  fitScreen();
  addEventListener('resize', () => matchMedia('print').matches || drawnAt === document.body.clientWidth || fitScreen());
  addEventListener('beforeprint', () => drawAll(figure => figure.closest('.pair') ? PRINTED_WIDTH.half : PRINTED_WIDTH.whole));
  addEventListener('afterprint', fitScreen);
})();
