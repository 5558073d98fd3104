// @ts-check
const vscode = require("vscode");

/**
 * A game is reached through its port. A script gets a process of its own, which speaks on its standard streams.
 * @param {vscode.DebugSession} session
 * @returns {vscode.DebugAdapterDescriptor}
 */
function createDebugAdapterDescriptor({ configuration, workspaceFolder }) {
  if (configuration.request === "attach") {
    return new vscode.DebugAdapterServer(configuration.port ?? 4711, "127.0.0.1");
  }
  const [program, ...words] = vscode.workspace.getConfiguration("mathsies", workspaceFolder).get("command", ["mathsies"]);
  return new vscode.DebugAdapterExecutable(program, [...words, "--dap"], { cwd: workspaceFolder?.uri.fsPath });
}

/**
 * With no launch.json, F5 runs the file that is open.
 * @param {vscode.WorkspaceFolder | undefined} _folder
 * @param {vscode.DebugConfiguration} configuration
 * @returns {vscode.DebugConfiguration}
 */
function resolveDebugConfiguration(_folder, configuration) {
  return configuration.request
    ? configuration
    : { ...configuration, type: "mathsies", request: "launch", name: "Run this file", program: "${file}" };
}

/**
 * Adds the types to the user's settings, and not the workspace's, since their path is that of this machine.
 * @param {string} types
 */
async function addTypes(types) {
  if (!vscode.extensions.getExtension("sumneko.lua")) {
    vscode.window.showErrorMessage("The types need the Lua language server: install the extension sumneko.lua.");
    return;
  }
  const settings = vscode.workspace.getConfiguration("Lua");
  const libraries = /** @type {string[]} */ (settings.inspect("workspace.library")?.globalValue ?? []);
  // Each version of this extension has a folder of its own.
  const others = libraries.filter((library) => !/mathsies\.mathsies-[^/\\]*[/\\]types$/.test(library));
  await settings.update("workspace.library", [...others, types], vscode.ConfigurationTarget.Global);
}

/** @param {vscode.ExtensionContext} context */
exports.activate = (context) => {
  context.subscriptions.push(
    vscode.debug.registerDebugAdapterDescriptorFactory("mathsies", { createDebugAdapterDescriptor }),
    vscode.debug.registerDebugConfigurationProvider("mathsies", { resolveDebugConfiguration }),
    vscode.commands.registerCommand("mathsies.addTypes", () => addTypes(context.asAbsolutePath("types"))),
  );
};
