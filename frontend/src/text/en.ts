/** What demand counts: people, the features themselves, or some other field. */
export type Counted = "people" | "features" | "demand";

const counted: Record<Counted, [one: string, many: string]> = {
  people: ["person", "people"],
  features: ["block", "blocks"],
  demand: ["unit of demand", "units of demand"],
};
const plural = (amount: string, [one, many]: [string, string]) => `${amount} ${amount === "1" ? one : many}`;

// Numbers arrive already formatted. In the summary, **this** is emphasised.
export const en = {
  locale: "en",
  product: "Mediana",
  dismiss: "Dismiss",
  amount: (amount: string, of: Counted) => plural(amount, counted[of]),
  units: { metres: "m", kilometres: "km", unknown: "units", seconds: "s" },
  errors: {
    unreachable: "Mediana is not answering. Start it again, and open the address that it prints.",
    unexpected: (status: number) => `Mediana gave an unexpected answer (${status}).`,
    noMap: "The map needs WebGL, which is not available here. You can still solve and export.",
  },
  open: {
    headline: "Where should the next facilities go?",
    lead: "Open a map of your city’s blocks. Mediana finds the best sites for clinics, schools or antennas, and proves how close they are to the best possible.",
    drop: "Drop a shapefile here",
    formats: "Its .shp, .dbf and .prj together, a zip of them, or GeoJSON",
    dropNow: "Drop to open",
    choose: "Open a file…",
    another: "Open…",
    dialog: "Open city blocks",
    sample: "Try the sample town",
    privacy: "Works offline. Your data never leaves this computer.",
    opening: "Opening…",
  },
  layer: {
    synthetic: "Synthetic",
    noPopulation:
      "No field is plainly the population, so each block counts as 1. You can choose one under Demand.",
    noCrs: "No coordinate system",
  },
  question: {
    title: "What matters most?",
    models: {
      median: { name: "Shortest average trip", technical: "p-median" },
      cover: { name: "Cover the most people", technical: "maximal covering" },
    },
    sites: "New sites",
    radius: "Reach",
    radiusHint: {
      median: "Reach only adds coverage figures here; it does not move the sites.",
      cover: "A block is covered when its centre is within reach of a site.",
    },
    optional: "optional",
    weight: "Demand",
    noWeight: "1 per block",
    more: "More options",
    id: "Name blocks by",
    rowNumber: "Row number",
    gap: "Stop within",
    automatic: "automatic",
    timeLimit: "Time limit",
    solve: "Solve",
    stop: "Stop and keep the best so far",
  },
  result: {
    title: "Result",
    solving: "Solving…",
    starting: "Looking for a first solution",
    outdated: "The question has changed since this result. Solve again to update it.",
    trips: (sites: string, mean: string, longest: string) =>
      `With ${plural(sites, ["site", "sites"])}, the average trip is **${mean}** and the longest is **${longest}**.`,
    coverage: (amount: string, share: string, radius: string) =>
      `**${amount}** (${share}) ${amount.startsWith("1 ") ? "is" : "are"} within ${radius} of a site.`,
    coverFirst: (sites: string, amount: string, share: string, radius: string) =>
      `${plural(sites, ["site covers", "sites cover"])} **${amount}** (**${share}**) within ${radius}.`,
    tripsAfter: (mean: string, longest: string) =>
      `The average trip is ${mean} and the longest is ${longest}.`,
    optimal: "Proven optimal",
    gap: (gap: string) => `At most ${gap} from the best possible`,
    noGap: "No guarantee yet",
    ended: { "time-limit": "Time limit reached", stopped: "Stopped early" },
    method: (method: string, seconds: string) => `${method.toUpperCase()}, ${seconds}`,
  },
  chart: {
    title: { median: "Average trip during the search", cover: "Share covered during the search" },
    best: "Best found",
    bound: { median: "Nothing can be shorter", cover: "Nothing can cover more" },
  },
  table: {
    title: "Facilities",
    site: "Site",
    id: "Block",
    demand: { people: "People", features: "Blocks", demand: "Demand" },
    mean: "Average",
    longest: "Longest",
    show: (site: string) => `Show site ${site} on the map`,
  },
  export: {
    title: "Export GeoJSON",
    facilities: "Facilities",
    allocations: "Blocks",
    hint: {
      facilities: "Export the facilities as GeoJSON",
      allocations: "Export every block with its facility as GeoJSON",
    },
    saved: (path: string) => `Saved ${path}`,
  },
  map: {
    label: "Map",
    legend: "Legend",
    controls: { zoomIn: "Zoom in", zoomOut: "Zoom out", fit: "Show the whole layer" },
    perBlock: (field: string) => `${field} per block`,
    equalDemand: "Every block counts as 1",
    noDemand: "None",
    between: (from: string, limit: string) => `${from} to under ${limit}`,
    atLeast: (from: string) => `${from} or more`,
    overlays: {
      sites: "Facilities",
      districts: "Blocks by facility",
      lines: "Allocation lines",
      circles: "Coverage circles",
      uncovered: "Uncovered blocks",
    },
    block: (id: string) => `Block ${id}`,
    site: (site: string) => `Site ${site}`,
    trip: (distance: string, site: string) => `${distance} from site ${site}`,
    covered: "Within reach",
    uncovered: "Out of reach",
    siteAt: (id: string) => `In block ${id}`,
    serves: (amount: string) => `Nearest site for ${amount}`,
    siteTrips: (mean: string, longest: string) => `Average trip ${mean}, longest ${longest}`,
  },
  baseMap: {
    title: "Base map",
    none: "None (offline)",
    preset: "OpenStreetMap",
    custom: "Custom tiles…",
    url: "Tile URL",
    urlExample: "https://…/{z}/{x}/{y}.png",
    badUrl: "The URL needs http:// or https://, and {z}, {x} and {y}.",
    attribution: "Attribution",
    online: "The tile server sees which area you view.",
    failed: "The base map could not be loaded, so the plain map is shown.",
  },
};
