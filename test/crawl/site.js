import { sitePage } from "../support/project.js";

const post = (title) =>
  sitePage(
    `<main><h1>${title}</h1><pre>ls</pre></main><script>window.title = "${title}"</script><script src="../copy.js"></script>`,
  );

const APP = `
const $ = (css) => document.querySelector(css);
const on = (css, type, listener) => $(css).addEventListener(type, listener);
const show = (html) => document.body.insertAdjacentHTML("beforeend", html);

setTimeout(() => {
  show('<div id="banner"><button id="yes">Accept all</button> <button id="more">Settings</button></div>');
  on("#yes", "click", () => $("#banner").remove());
  on("#more", "click", () => show("<p>Choose your cookies</p>"));
}, 4000);
on("#menu", "click", ({ target }) => (target.textContent = target.textContent === "Menu" ? "Hide" : "Menu"));
on("#plain", "click", () => confirm("Delete it & go on?") && alert("It is gone."));
on("#plain", "click", () => show("<h2>" + $("h1").textContent + "</h2>"));
let count = 0;
on("#count", "click", () => ($("output").textContent = ++count + (count > 1 ? " clicks" : " click")));
on("#search", "input", ({ target }) => ($("#results").textContent = "Nothing for " + target.value));
on("#mail", "input", ({ target }) => target.setCustomValidity("That is no address."));
on("#order", "submit", () => ($(".error").textContent = "Required"));
$("#today").textContent = "Today is " + new Date().toLocaleDateString("en", { dateStyle: "full" });
if (innerWidth < 500) $("h1").title = "On a phone";
const shadow = $("footer").attachShadow({ mode: "open" });
new IntersectionObserver(([{ isIntersecting }]) => {
  if (isIntersecting) shadow.innerHTML = "<p>The <b>end</b></p>";
}).observe($("footer"));
`;

/** A site whose scripts write labels in the ways that themes do. */
export const SITE = {
  "site/index.html": sitePage(
    `<h1>Welcome</h1><button id="menu">Menu</button><div id="plain">Delete</div>
    <button id="count">Add</button><output></output><p id="today"></p>
    <input id="search" type="search"><p id="results"></p>
    <form id="order" method="post" novalidate>
      <label>Email <span class="error"></span><input id="mail" type="email"></label><button>Order</button>
    </form>
    <form action="found.html"><input name="q"></form>
    <footer style="margin-top: 2000px; height: 200px"></footer>
    <script>document.write("<p>Written at once</p>")</script><script src="app.js"></script>`,
    `<meta http-equiv="content-security-policy" content="connect-src 'none'">`,
  ),
  "site/found.html": sitePage(
    `<p></p><script>if (location.search) document.querySelector("p").append("No match")</script>`,
  ),
  "site/plain.html": sitePage("<p>No script</p>"),
  "site/app.js": APP,
  "site/copy.js": `const button = document.createElement("button");
    button.ariaLabel = "Copy";
    button.onclick = () => navigator.clipboard.writeText("ls").then(() => (button.ariaLabel = "Copied"));
    document.querySelector("pre").before(button);`,
  ...Object.fromEntries(
    ["One", "Two", "Three"].map((each) => [`site/posts/${each}.html`, post(each)]),
  ),
};
