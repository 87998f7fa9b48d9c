import type { BundleProbe, ScriptName } from '../system/loader.js';

export declare const scripts: Record<ScriptName, string>;
export declare const probe: BundleProbe;
