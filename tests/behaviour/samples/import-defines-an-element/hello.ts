if (typeof window !== "undefined")
  customElements.define(
    "x-hello",
    class extends HTMLElement {
      connectedCallback() {
        this.textContent = "hello";
      }
    },
  );
