// The worker for hosts on which the bundle cannot be its own.
import { serveIfWorker } from "./engine/serve";

serveIfWorker();
