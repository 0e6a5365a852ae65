#!/usr/bin/env bash
# Remakes three.js beside this file: the parts of three.js (MIT) that the page uses, in one module.
set -euo pipefail
here=$(cd "$(dirname "$0")" && pwd)
cd "$(mktemp -d)"
npm install --silent --no-package-lock --prefix . three@0.170.0 esbuild@0.24.0
cat > entry.js <<'END'
export {
  AmbientLight, Box3, BufferAttribute, BufferGeometry, CatmullRomCurve3, Color, ConeGeometry,
  CylinderGeometry, DirectionalLight, DoubleSide, Group, Matrix4, Mesh, MeshLambertMaterial,
  PerspectiveCamera, Raycaster, Scene, SphereGeometry, TubeGeometry, Vector2, Vector3, WebGLRenderer,
} from "three";
export { OrbitControls } from "three/addons/controls/OrbitControls.js";
export { TransformControls } from "three/addons/controls/TransformControls.js";
END
npx esbuild entry.js --bundle --minify --format=esm --log-level=warning --outfile="$here/three.js"
cp node_modules/three/LICENSE "$here/three-licence.txt"
