import * as curves from './built-in';
import { type WeierstrassName, weierstrassParameters } from './weierstrass/parameters';

type Curves = { readonly [Name in WeierstrassName]: (typeof curves)[Name] };

function listCurves(): Curves {
  const byName: Curves = curves;
  const names = Object.keys(weierstrassParameters) as WeierstrassName[];
  return Object.fromEntries(names.map((name) => [name, byName[name]])) as Curves;
}

/**
 * The built-in curve for each name of `weierstrassParameters`, in that order. The compiler reports a name that
 * `built-in.ts` does not export. The call is marked as pure, so that a bundler can drop the curves that are not used.
 */
export const weierstrassCurves = /* @__PURE__ */ listCurves();
