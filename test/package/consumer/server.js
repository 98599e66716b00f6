import assert from 'node:assert/strict';
import { OgreScene } from 'ogre-elements';
import { PixelBox } from 'ogre-elements/core';
import { compileScripts } from 'ogre-elements/formats';
import 'ogre-elements/react';
import { mount } from 'ogre-elements/testing';
import 'ogre-elements/vue';

assert.equal(OgreScene.tagName, 'ogre-scene');
assert.equal(new PixelBox(2, 2, 1, 'R5G6B5').data.length, 8);
assert.ok(compileScripts([{ name: 'a.material', data: 'material A {}' }]).materials.has('A'));
assert.equal(typeof mount, 'function');
