import { render } from "preact";
import { keepWork } from "./state/saved";
import { openAddress } from "./state/search";
import { askServer } from "./state/server";
import { App } from "./views/app";
import { listenToWindow } from "./views/window";

void keepWork().then(() => {
  onhashchange = () => void openAddress();
  void openAddress();
  askServer();
  listenToWindow();
  render(<App />, document.body);
});
