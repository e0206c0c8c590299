import '@kitware/vtk.js/Rendering/OpenGL/Volume';
import '@kitware/vtk.js/Rendering/OpenGL/VolumeMapper';
import vtkDataArray from '@kitware/vtk.js/Common/Core/DataArray';
import vtkImageData from '@kitware/vtk.js/Common/DataModel/ImageData';
import vtkPiecewiseFunction from '@kitware/vtk.js/Common/DataModel/PiecewiseFunction';
import vtkColorTransferFunction from '@kitware/vtk.js/Rendering/Core/ColorTransferFunction';
import vtkVolume from '@kitware/vtk.js/Rendering/Core/Volume';
import vtkVolumeMapper from '@kitware/vtk.js/Rendering/Core/VolumeMapper';
import { useLayoutEffect, useRef } from 'react';
import { getScene } from '../../viewport/scene.ts';
import { bytesOfColor } from '../color-maps.ts';
import type { VolumePicture } from '../picture.ts';

/** Levels this near to the undisturbed flow's are clear. */
const CLEAR_LEVELS = 10;
/** The depth that has the chosen opacity, as a share of the volume's least side. */
const OPAQUE_DEPTH = 0.05;

interface Parts {
  volume: vtkVolume;
  mapper: vtkVolumeMapper;
  /** One image and array serve every frame, because the renderer keeps a texture for each array. */
  image: vtkImageData;
  scalars: vtkDataArray;
  colors: vtkColorTransferFunction;
  opacities: vtkPiecewiseFunction;
}

/** Draws a field as a cloud, the denser the further it is from its value in the undisturbed flow. */
export function useVolume(picture: VolumePicture, opacity: number): void {
  const made = useRef<Parts>(null);

  useLayoutEffect(() => {
    const parts = {
      volume: vtkVolume.newInstance(),
      mapper: vtkVolumeMapper.newInstance({ autoAdjustSampleDistances: false }),
      image: vtkImageData.newInstance(),
      scalars: vtkDataArray.newInstance({ name: 'levels', values: new Uint8Array(1) }),
      colors: vtkColorTransferFunction.newInstance(),
      opacities: vtkPiecewiseFunction.newInstance(),
    };
    parts.image.getPointData().setScalars(parts.scalars);
    parts.mapper.setInputData(parts.image);
    parts.volume.setMapper(parts.mapper);
    const property = parts.volume.getProperty();
    property.setRGBTransferFunction(0, parts.colors);
    property.setScalarOpacity(0, parts.opacities);
    property.setInterpolationTypeToLinear();
    made.current = parts;
    getScene().add(parts.volume);
    return () => {
      getScene().remove(parts.volume);
      for (const object of Object.values(parts)) object.delete();
    };
  }, []);

  useLayoutEffect(() => {
    if (!made.current) return;
    const { volume, mapper, image, scalars, colors, opacities } = made.current;
    const { counts, origin, spacing, levels, clearLevel, stops } = picture;
    image.setDimensions(counts);
    image.setOrigin(origin);
    image.setSpacing(spacing);
    scalars.setData(levels, 1);
    image.modified();
    mapper.setSampleDistance(1.2 * Math.min(...spacing));

    colors.removeAllPoints();
    for (const [index, stop] of stops.entries()) {
      const [red, green, blue] = bytesOfColor(stop);
      colors.addRGBPoint((255 * index) / (stops.length - 1), red / 255, green / 255, blue / 255);
    }
    opacities.removeAllPoints();
    const furthest = Math.max(clearLevel, 255 - clearLevel) - CLEAR_LEVELS;
    for (let level = 0; level <= 255; level += 5) {
      opacities.addPoint(level, opacity * (Math.max(0, Math.abs(level - clearLevel) - CLEAR_LEVELS) / furthest) ** 1.5);
    }
    const leastSide = Math.min(...spacing.map((width, axis) => width * counts[axis]));
    volume.getProperty().setScalarOpacityUnitDistance(0, OPAQUE_DEPTH * leastSide);
    getScene().render();
  }, [picture, opacity]);
}
