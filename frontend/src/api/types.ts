// The JSON of docs/http-api.md. The Go types that it is generated from say what each field means.
import type { Blocks, Draft, ModelInfo, Request, Summary } from "./generated/wire";

export type * from "./generated/wire";

export type Model = ModelInfo["name"];
export type Status = Summary["status"];
export type Target = Draft["target"];
/** The key of an option. */
export type Key = keyof Request;
export type LonLat = [number, number];
/** A place in a request: longitude and latitude, or x and y in a plane that has no place on the globe. */
export type Position = [number, number];
export type Frame = Pick<Blocks, "bounds" | "map_scale" | "origin" | "stretch">;
export type Edits = Pick<Request, "pin" | "forbid" | "forbid_areas" | "added">;
