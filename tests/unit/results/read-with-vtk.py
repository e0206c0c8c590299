"""Prints what VTK's own readers find in the files named on the command line, as JSON."""

import json
import sys

from vtkmodules.vtkIOXML import vtkXMLPolyDataReader, vtkXMLRectilinearGridReader


def numbers(array):
    return [array.GetValue(index) for index in range(array.GetNumberOfValues())]


def arrays(data):
    found = [data.GetArray(index) for index in range(data.GetNumberOfArrays())]
    return {each.GetName(): {"components": each.GetNumberOfComponents(), "values": numbers(each)} for each in found}


def read(path):
    reader = vtkXMLRectilinearGridReader() if path.endswith(".vtr") else vtkXMLPolyDataReader()
    reader.SetFileName(path)
    reader.Update()
    data = reader.GetOutput()
    time = data.GetFieldData().GetArray("TimeValue").GetValue(0)
    if path.endswith(".vtr"):
        faces = [data.GetXCoordinates(), data.GetYCoordinates(), data.GetZCoordinates()]
        return {"time": time, "faces": [numbers(axis) for axis in faces], "arrays": arrays(data.GetCellData())}
    cells = data.GetLines() if data.GetNumberOfLines() else data.GetPolys()
    return {
        "time": time,
        "dimension": cells.IsHomogeneous(),
        "points": numbers(data.GetPoints().GetData()),
        "facets": numbers(cells.GetConnectivityArray()),
        "arrays": arrays(data.GetPointData()),
    }


print(json.dumps([read(path) for path in sys.argv[1:]]))
