import { overlays } from './chart-overlays.js';
import { button, within } from './dom.js';
import { slideTo } from './sliders.js';

// Draws the charts that the server describes. Colours and dashes come from the stylesheet.

function readTheme(figure) {
  const probe = figure.appendChild(document.createElement('span'));
  const page = getComputedStyle(figure);
  const value = (style, name) => style.getPropertyValue(name).trim();
  const known = new Map();
  const series = (name) => {
    if (!known.has(name)) {
      probe.className = `s-${name}`;
      const style = getComputedStyle(probe);
      known.set(name, {
        colour: value(style, '--line'),
        dash: value(style, '--dash').split(' ').map(Number),
        marker: value(style, '--marker'),
        width: Number(value(style, '--width')),
        radius: Number(value(style, '--radius')),
      });
    }
    return known.get(name);
  };
  const [ink, paper, grid, negative, field] = ['--ink', '--paper', '--rule', '--negative', '--faint'].map((name) =>
    value(page, name),
  );
  return { ink, paper, grid, negative, field, series, font: page.fontFamily, size: 0.82 * parseFloat(page.fontSize) };
}

function dataset(series, spec, theme) {
  const style = theme.series(series.style);
  const scale = theme.size / 13;
  const drawable = (value, axis) => (axis.log && value <= 0 ? null : value);
  const radius = { LINE: 0, BOTH: style.radius || 2.6, DOTS: style.radius || 1.3 }[series.draw];
  return {
    label: series.label,
    data: series.x.map((x, k) => ({ x: drawable(x, spec.x), y: drawable(series.y[k], spec.y) })),
    showLine: series.draw !== 'DOTS',
    borderColor: style.colour,
    backgroundColor: series.style === 'unstable' ? theme.paper : style.colour,
    borderWidth: style.width * scale,
    borderDash: style.dash.map((length) => length * scale),
    pointStyle: style.marker,
    pointRadius: radius * scale,
    pointBorderWidth: series.style === 'unstable' ? 2 : 1,
    pointHitRadius: 6,
    order: { reference: 3, guide: 3, nsfd: 0, stable: -1, unstable: -1 }[series.style] ?? 1,
  };
}

function tick(value) {
  const size = Math.abs(value);
  const text =
    value !== 0 && (size < 1e-3 || size >= 1e6)
      ? value.toExponential(2).replace(/\.?0*e\+?/, 'e')
      : String(Number(value.toPrecision(5)));
  return text.replaceAll('-', '−');
}

function axis({ label, log, min, max }, theme) {
  const font = { size: theme.size, family: theme.font };
  const onlyDecades = (scale) => {
    const decades = scale.ticks.filter(
      ({ value }) => Math.abs(Math.log10(value) - Math.round(Math.log10(value))) < 1e-9,
    );
    scale.ticks = decades.length > 1 ? decades : scale.ticks;
  };
  return {
    type: log ? 'logarithmic' : 'linear',
    min,
    max,
    afterBuildTicks: log ? onlyDecades : undefined,
    title: { display: true, text: label, color: theme.ink, font, padding: 0 },
    ticks: { color: theme.ink, font, includeBounds: false, maxTicksLimit: 9, maxRotation: 0, callback: tick },
    grid: { color: theme.grid },
  };
}

function setFromClick(spec, { x, y }, { scales, chartArea: area }) {
  if (x < area.left || x > area.right || y < area.top || y > area.bottom) {
    return;
  }
  const inputs = [
    [spec.xInput, scales.x.getValueForPixel(x)],
    [spec.yInput, scales.y.getValueForPixel(y)],
  ];
  slideTo(Object.fromEntries(inputs.filter(([id]) => id)));
}

function legend(spec, theme) {
  const generateLabels = (chart) =>
    Chart.defaults.plugins.legend.labels.generateLabels(chart).map((item) => {
      const { showLine, borderDash, borderWidth } = chart.data.datasets[item.datasetIndex];
      return showLine ? { ...item, pointStyle: 'line', lineDash: borderDash, lineWidth: borderWidth } : item;
    });
  const onlyDots = spec.series.every((series) => series.draw === 'DOTS');
  return {
    onClick: null,
    labels: {
      color: theme.ink,
      font: { size: theme.size, family: theme.font },
      usePointStyle: true,
      pointStyleWidth: onlyDots ? undefined : 2.2 * theme.size,
      boxHeight: 0.55 * theme.size,
      generateLabels,
      filter: (item) => item.text,
      sort: (first, second) => first.datasetIndex - second.datasetIndex,
    },
  };
}

function draw(figure) {
  const canvas = figure.querySelector('canvas');
  const spec = JSON.parse(figure.dataset.chart);
  const theme = readTheme(figure);
  figure.classList.toggle('clickable', Boolean(spec.xInput || spec.yInput));
  new Chart(canvas, {
    type: 'scatter',
    data: { datasets: spec.series.map((series) => dataset(series, spec, theme)) },
    options: {
      animation: false,
      maintainAspectRatio: false,
      devicePixelRatio: Math.max(2, devicePixelRatio),
      scales: { x: axis(spec.x, theme), y: axis(spec.y, theme) },
      onClick: (event, elements, chart) => setFromClick(spec, event, chart),
      plugins: {
        legend: legend(spec, theme),
        tooltip: { callbacks: { label: ({ dataset: { label }, raw }) => `${label} (${tick(raw.x)}, ${tick(raw.y)})` } },
      },
    },
    plugins: [overlays(spec, theme)],
  });
}

function download(figure) {
  const href = figure.querySelector('canvas').toDataURL('image/png');
  Object.assign(document.createElement('a'), { href, download: `nsfd-${figure.id}.png` }).click();
}

export function drawCharts(root) {
  for (const figure of within(root, '[data-chart]')) {
    if (!figure.querySelector('.download')) {
      const saver = button('PNG', 'download quiet', () => download(figure));
      saver.setAttribute('aria-label', `PNG: download ${figure.querySelector('.chart-title').textContent}`);
      figure.prepend(saver);
      draw(figure);
    }
  }
}

export function removeCharts(element) {
  if (element.tagName === 'CANVAS') {
    Chart.getChart(element)?.destroy();
  }
}

export function redrawCharts() {
  for (const figure of document.querySelectorAll('[data-chart]')) {
    removeCharts(figure.querySelector('canvas'));
    figure.querySelector(':scope > span')?.remove();
    draw(figure);
  }
}
