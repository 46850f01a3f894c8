// A country's map takes minutes to upload: show how far it is, and say so if it does not arrive.

document.addEventListener("htmx:xhr:progress", ({ target, detail }) => {
  const bar = target.querySelector("progress");
  if (bar && detail.lengthComputable) Object.assign(bar, { hidden: false, max: detail.total, value: detail.loaded });
});

document.addEventListener("htmx:afterRequest", ({ target, detail }) => {
  const notice = target.querySelector("[data-upload-failed]");
  if (notice) notice.hidden = Boolean(detail.successful);
});
