import Plot from "uplot";
import type { Entry, Sample } from "../reports.ts";
import { byId, timeOf } from "./dom.ts";

type Line = readonly [label: string, colour: string, read: (sample: Sample) => number];

const MOST_SAMPLES = 300;
const AXIS = {
  stroke: "#8b99ab",
  font: "10px system-ui, sans-serif",
  grid: { stroke: "#1f2833", width: 1 },
  ticks: { show: false },
};

function chart(id: string, lines: readonly Line[]): (samples: readonly Entry<Sample>[]) => void {
  const holder = byId(id);
  const seriesOf = ([label, stroke]: Line): Plot.Series => ({
    ...{ label, stroke, fill: `${stroke}18`, width: 1.25, points: { show: false } },
    // The latest value, unless the pointer is on another.
    value: (self, value, index) => (value ?? self.data[index]?.at(-1))?.toFixed(2) ?? "",
  });
  const options: Plot.Options = {
    ...{ width: 100, height: 100, padding: [8, 24, 0, 0], cursor: { y: false, drag: { x: false } } },
    scales: { y: { range: (_plot, _least, most) => [0, Math.max(1, most * 1.1)] } },
    axes: [
      { ...AXIS, size: 20, space: 80, values: (_plot, seconds) => seconds.map((second) => timeOf(second * 1000)) },
      { ...AXIS, size: 42, space: 22 },
    ],
    series: [{}, ...lines.map(seriesOf)],
  };
  const plot = new Plot(options, [[], ...lines.map(() => [])], holder);
  new ResizeObserver(() => plot.setSize({ width: holder.clientWidth, height: holder.clientHeight })).observe(holder);
  return (samples) =>
    plot.setData([
      samples.map(({ dateMs }) => dateMs / 1000),
      ...lines.map(([, , read]) => samples.map(({ detail }) => read(detail))),
    ]);
}

/** The last five minutes. */
export class Charts {
  private samples: Entry<Sample>[] = [];
  private readonly charts = [
    chart("ticks", [
      ["worst", "#ffc15c", (sample) => sample.worstTickMs],
      ["mean", "#56d98b", (sample) => sample.meanTickMs],
    ]),
    chart("traffic", [
      ["out", "#5cb3ff", (sample) => sample.bytesOutPerSecond / 1000],
      ["in", "#56d98b", (sample) => sample.bytesInPerSecond / 1000],
    ]),
  ];

  get latest(): Sample | undefined {
    return this.samples.at(-1)?.detail;
  }

  add(samples: readonly Entry<Sample>[]): void {
    this.samples = [...this.samples, ...samples].slice(-MOST_SAMPLES);
    for (const show of this.charts) show(this.samples);
  }
}
