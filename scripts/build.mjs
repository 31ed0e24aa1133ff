// npm run build: writes the site to www/dist.

import { buildSite } from "./lib/site.mjs";

buildSite();
