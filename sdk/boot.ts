// Runs in the guest before the script does.
import "./globals.ts";
import "./web/install.ts";
import "./index.ts";
