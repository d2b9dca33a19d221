import { setCatalog } from "./api/catalog";
import tables from "./api/generated/catalog.json";
import type { Catalog } from "./api/types";

setCatalog(tables as Catalog);
