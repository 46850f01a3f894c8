// Runs before the first paint, so that a dark control room sees no white flash.
if (localStorage.theme) document.documentElement.dataset.theme = localStorage.theme;
