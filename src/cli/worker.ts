import { taskHandler } from "../runner/tasks.js";
import { SCHEMES } from "./catalogue.js";

export default taskHandler(SCHEMES);
