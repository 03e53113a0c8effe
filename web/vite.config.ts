// The pages of the site, and the development server. `.tools/build-site.mjs` runs the whole build.
import { defineConfig, mergeConfig, type Plugin } from "vite";
import { CITATION } from "./src/examples/citation.ts";
import { classicScripts, shared } from "./vite/shared.ts";

/** In development the classic scripts are stubs that import their sources. */
function serveClassicScripts(): Plugin {
  return {
    name: "arccap:serve-classic-scripts",
    configureServer({ middlewares }) {
      for (const [name, source] of Object.entries(classicScripts)) {
        middlewares.use(`/${name}.js`, (_request, response) => {
          response.setHeader("Content-Type", "text/javascript");
          response.end(`import("./${source}");`);
        });
      }
    },
  };
}

/** Puts the paper's citation wherever a page has the comment `<!--citation-->`. */
function citeThePaper(): Plugin {
  return {
    name: "arccap:cite-the-paper",
    transformIndexHtml: (page) => page.replaceAll("<!--citation-->", CITATION),
  };
}

export default mergeConfig(
  shared,
  defineConfig({
    appType: "mpa",
    plugins: [serveClassicScripts(), citeThePaper()],
    server: { host: "127.0.0.1" },
    build: {
      emptyOutDir: true,
      modulePreload: { polyfill: false },
    },
  }),
);
