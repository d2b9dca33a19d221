/** What the blocks leave free around them, in pixels: the tools are on the left, the scale below. */
export const padding = { top: 16, right: 16, bottom: 36, left: 52 };
