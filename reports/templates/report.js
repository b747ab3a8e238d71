for (const [id, open] of [["unfold", true], ["fold", false]]) {
  document.getElementById(id)?.addEventListener("click", () => {
    for (const details of document.querySelectorAll("details")) details.open = open;
  });
}
function reveal() {
  const target = document.getElementById(location.hash.slice(1));
  const folded = target?.closest("details");
  if (folded && !folded.open) {
    folded.open = true;
    target.scrollIntoView();
  }
}
addEventListener("hashchange", reveal);
reveal();
