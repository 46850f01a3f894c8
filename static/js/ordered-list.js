// Moves a line of an ordered list up. The values change places, so the fields keep their names.

document.addEventListener("click", ({ target }) => {
  const line = target.closest("[data-move-up]")?.closest("li");
  const above = line?.previousElementSibling;
  if (!above) return;
  const upper = above.querySelectorAll("input");
  line.querySelectorAll("input").forEach((input, index) => {
    [input.value, upper[index].value] = [upper[index].value, input.value];
  });
  (above.previousElementSibling ? above.querySelector("[data-move-up]") : upper[0]).focus();
  line.dispatchEvent(new Event("input", { bubbles: true }));
});
