// Keep what was pasted and ticked for as long as the tab is open, so that Back does not lose it.
evoweight.memory = (() => {
  const KEY = "evoweight-paste";

  // A browser may forbid storage, or have no room left. The page then works without it.
  function withStorage(use) {
    try {
      return use(sessionStorage);
    } catch (error) {
      if (!(error instanceof DOMException)) throw error;
      return undefined;
    }
  }

  function forget() {
    withStorage((storage) => storage.removeItem(KEY));
  }

  function remember(state) {
    forget(); // or an older state would come back, if there is no room for this one
    withStorage((storage) => storage.setItem(KEY, JSON.stringify(state)));
  }

  function recall() {
    return withStorage((storage) => JSON.parse(storage.getItem(KEY)));
  }

  return { forget, remember, recall };
})();
