import { text } from "../text";
import logo from "./logo.svg";

export function Brand() {
  return (
    <div class="brand">
      <img src={logo} alt="" />
      {text.product}
    </div>
  );
}
