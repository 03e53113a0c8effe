// The program behind `npm run audit`. It ends with 1 if a result fails, and with 2 on bad arguments.
import { command, USAGE } from "./command.ts";

try {
  process.exitCode = await command(process.argv.slice(2), console.log);
} catch (error) {
  console.error(`${(error as Error).message}\n\n${USAGE}`);
  process.exitCode = 2;
}
