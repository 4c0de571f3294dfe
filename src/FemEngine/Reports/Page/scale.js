// The colour scale and its legend.

class ColourScale {
  /** Of a steep field, such as a life, the least values matter, so they are the brightest. */
  constructor(low, high, isSteep, isLogarithmic) {
    Object.assign(this, { low, high, isSteep, isLogarithmic: isLogarithmic && low > 0 });
    this.size = Math.max(Math.abs(low), Math.abs(high));

    // Round-off must not be drawn as if it were a field.
    this.isUniform = high - low <= 1e-7 * this.size;
  }

  /** From 0 at the low end to 1 at the high end. */
  position(value) {
    const { low, high } = this;
    if (this.isUniform) return 0.5;
    return this.isLogarithmic
      ? Math.log(Math.max(value / low, 0.5)) / Math.log(high / low)
      : (value - low) / (high - low);
  }

  share(value) {
    return this.isSteep ? 1 - this.position(value) : this.position(value);
  }

  /** Enough to tell the ends apart, as a small change in a high temperature needs. */
  get digits() {
    return this.isUniform ? 4 : Math.max(4, 3 + Math.ceil(Math.log10(this.size / (this.high - this.low))));
  }

  /** The two ends, and round values between them. */
  ticks() {
    const { low, high } = this;
    if (this.isUniform) return [low];
    const byDecades = this.isLogarithmic && high > 30 * low;
    const [from, to] = byDecades ? [Math.log10(low), Math.log10(high)] : [low, high];
    const step = Math.max(roundDown((to - from) / 4), byDecades ? 1 : 0);
    const round = Array.from({ length: 11 }, (_, i) => step * (Math.ceil(from / step) + i))
      .map(tick => byDecades ? 10 ** tick : tick);
    return [low, ...round.filter(tick => Math.abs(this.position(tick) - 0.5) < 0.44), high];
  }

  drawOn(bar) {
    const stops = COLOURS.map(colour => `rgb(${colour})`);
    bar.style.background = `linear-gradient(to ${this.isSteep ? "bottom" : "top"}, ${stops})`;
    bar.replaceChildren(...this.ticks().map(tick => {
      const label = document.createElement("span");
      label.textContent = figure(tick, this.digits);
      label.style.bottom = `${100 * this.position(tick)}%`;
      return label;
    }));
  }
}
