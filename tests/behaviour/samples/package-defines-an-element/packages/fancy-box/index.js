globalThis.customElements?.define(
  "fancy-box",
  class extends HTMLElement {
    connectedCallback() {
      this.textContent = "upgraded";
    }
  },
);
